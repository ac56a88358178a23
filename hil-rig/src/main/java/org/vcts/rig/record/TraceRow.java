package org.vcts.rig.record;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.MotionEstimate;

/** One train at one instant: the plant's truth, and the controller's view. A figure that does not apply is not finite. */
public record TraceRow(
        double timeS,
        String train,
        double headM,
        double speedMps,
        double accelMps2,
        double gapM,
        double safeGapM,
        String state,
        boolean emergencyBrake,
        double estimatedGapM,
        double targetGapM,
        double brakeNowMarginM,
        String track,
        String leader,
        @Nullable MotionEstimate estimate,
        Detail detail) {

    /**
     * What the views show beyond {@code trace.csv}. The least gap, the ages and the times are the worst since the row before.
     *
     * @param ahead the index of the train ahead, or -1; likewise the leader
     * @param leaderAgeS how old the leader's newest message got
     */
    public record Detail(
            double leastGapM,
            double limitMps,
            double authorityEndM,
            double stoppingM,
            int ahead,
            int leader,
            double leaderAgeS,
            double rbcAgeS,
            double cycleS,
            double roundTripS,
            double energyJ) {}
}
