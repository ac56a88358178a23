package org.vcts.rig.scenario;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.radio.LinkKind;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.TracksideInputs;

/**
 * Something that holds for a while. Trains and points are named by their index, tracks by their id.
 *
 * @param untilS infinite if it never ends
 */
public record Event(double atS, double untilS, Action action) {
    public sealed interface Action {
        /** Whether trains may stand still for as long as this holds, without being stuck. */
        default boolean mayHoldTrains() {
            return true;
        }
    }

    /** An action that befalls one train. */
    public sealed interface OnTrain extends Action {
        int train();
    }

    /** With no train, the link is down for all. With one, for what it sends, what it receives, or both. */
    public record RadioOutage(List<LinkKind> links, OptionalInt train, boolean sent, boolean received)
            implements Action {
        @Override
        public boolean mayHoldTrains() {
            return links.contains(LinkKind.T2G);
        }
    }

    /** See {@link Noise}. */
    public record RadioNoise(
            List<LinkKind> links,
            double loss,
            double burst,
            double latencyS,
            double jitterS,
            double duplication,
            double corruption)
            implements Action {}

    public record EmergencyBrake(int train) implements OnTrain {}

    public record SetSpeed(int train, double speedMps) implements OnTrain {
        @Override
        public boolean mayHoldTrains() {
            return speedMps == 0;
        }
    }

    /** An order of the strategic layer. It takes no train out of service, so it excuses no standing. */
    public sealed interface Order extends OnTrain {
        @Override
        default boolean mayHoldTrains() {
            return false;
        }
    }

    public record Couple(int train, int leader) implements Order {}

    /** With a stop, given along the train's route, the train stays coupled until it must brake for that. */
    public record Split(int train, OptionalDouble beforeM) implements Order {}

    /** With no train, all are stopped. */
    public record EmergencyStop(OptionalInt train) implements Action {}

    /** A stretch with a lower speed limit or less adhesion. The trackside is told of it only if it is announced. */
    public record Restriction(TracksideInputs.Restriction where, boolean announced) implements Action {
        @Override
        public boolean mayHoldTrains() {
            return false;
        }
    }

    public record PointsFailure(int points) implements Action {}

    /** A node does nothing, and then goes on or starts afresh. With no train, the node is the trackside. */
    public record Halt(OptionalInt train, boolean restarts) implements Action {}

    /** The integrity monitor trips. If the train has really parted, its rear stops by itself. */
    public record IntegrityLoss(int train, boolean parts) implements OnTrain {}

    public record SensorFault(int train, SensorFaults faults) implements OnTrain {
        @Override
        public boolean mayHoldTrains() {
            return faults.rangeLieM() != 0;
        }
    }

    /** Befalls emulated hardware only. */
    public record PartFailure(int train, PartFault fault) implements OnTrain {}

    public boolean holdsAt(long timeNs) {
        return Nanos.of(atS) <= timeNs && timeNs < Nanos.of(untilS);
    }
}
