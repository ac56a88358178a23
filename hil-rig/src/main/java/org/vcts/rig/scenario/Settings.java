package org.vcts.rig.scenario;

import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.LinkQuality;
import org.vcts.proto.wire.BlockPlan;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;

/**
 * What holds for all trains.
 *
 * @param blocks null unless the signalling has them
 * @param randomErrors false for exact sensors and the guaranteed brake rate
 */
public record Settings(
        Signalling signalling,
        @Nullable BlockPlan blocks,
        ControlTuning control,
        SensorBounds sensors,
        RadioLink t2t,
        RadioLink t2g,
        boolean randomErrors) {
    public boolean virtualCoupling() {
        return signalling == Signalling.VIRTUAL_COUPLING;
    }

    /** The controllers are told the timing; the loss is the plant's own. */
    public record RadioLink(LinkTiming timing, double loss) {
        public LinkQuality quality() {
            return new LinkQuality(timing.getLatencyS(), timing.getJitterS(), loss);
        }
    }
}
