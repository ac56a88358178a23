package org.vcts.rig.record;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.MotionEstimate;

/**
 * One train at one instant: the plant's truth, and the controller's view. A distance that does not apply is not finite.
 */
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
        @Nullable MotionEstimate estimate) {}
