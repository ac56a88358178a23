package org.vcts.proto.node;

import org.vcts.proto.wire.FrontInterval;
import org.vcts.proto.wire.TrainData;

/** Checks on authentic content. Each comparison is written so that NaN fails it. */
public final class Plausibility {
    private Plausibility() {}

    public static boolean holds(FrontInterval front) {
        return front.hasEstimate()
                && Double.isFinite(front.getEstimate().getOffsetM())
                && isSize(front.getBehindM())
                && isSize(front.getAheadM());
    }

    public static boolean holds(TrainData train) {
        return isPositive(train.getLengthM())
                && isPositive(train.getMaxSpeedMps())
                && isPositive(train.getRotatingMassFactor())
                && isPositive(train.getMaxTractionMps2())
                && isPositive(train.getServiceBrakeMps2())
                && isPositive(train.getGuaranteedBrakeMps2())
                && isSize(train.getMaxBrakeMps2() - train.getGuaranteedBrakeMps2())
                && isSize(train.getBrakeLagS())
                && isSize(train.getBrakeDelayS() - train.getBrakeLagS())
                && isSize(train.getResistanceAMps2())
                && isSize(train.getResistanceBPerS())
                && isSize(train.getResistanceCPerM())
                && isSize(train.getResistanceError());
    }

    /** Finite and not negative. */
    public static boolean isSize(double value) {
        return value >= 0 && value < Double.POSITIVE_INFINITY;
    }

    public static boolean isPositive(double value) {
        return value > 0 && isSize(value);
    }
}
