package org.vcts.rig.judge;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Words;

/** The rules that hold at every instant. Each gives the breach, or null. */
final class SafetyRules {
    static final String COLLISION = "collision";
    static final String AUTHORITY = "authority";
    static final String OVERSPEED = "overspeed";
    static final String ROLLBACK = "rollback";

    private static final double KMH_PER_MPS = 3.6;

    private final double scale;
    private final double rollbackM;

    /** A train may settle back by {@code rollbackM}. */
    SafetyRules(double scale, double rollbackM) {
        this.scale = scale;
        this.rollbackM = rollbackM;
    }

    @Nullable
    Violation collision(double timeS, TrainTruth truth) {
        TrainTruth ahead = truth.ahead;
        if (ahead == null || truth.gapM > 0) {
            return null;
        }
        String message = "%s ran into %s, closing at %s km/h"
                .formatted(truth.train.id(), ahead.train.id(), kmh(truth.speedMps - ahead.rearSpeedMps));
        return new Violation(COLLISION, timeS, truth.train.id(), ahead.train.id(), truth.headM, message);
    }

    @Nullable
    Violation authority(double timeS, TrainTruth truth) {
        if (truth.headM <= truth.grantedToM) {
            return null;
        }
        String message =
                "%s passed the end of its authority at %s km/h".formatted(truth.train.id(), kmh(truth.speedMps));
        return Violation.of(AUTHORITY, timeS, truth, message);
    }

    @Nullable
    Violation overspeed(double timeS, TrainTruth truth) {
        double limitMps = truth.track.limitUnderMps(truth.train.stock(), truth.headM);
        if (truth.speedMps <= limitMps + marginKmh(limitMps * KMH_PER_MPS * scale) / KMH_PER_MPS / scale) {
            return null;
        }
        String message = "%s ran at %s km/h where %s km/h is allowed"
                .formatted(truth.train.id(), kmh(truth.speedMps), kmh(limitMps));
        return Violation.of(OVERSPEED, timeS, truth, message);
    }

    @Nullable
    Violation rollback(double timeS, TrainTruth truth, double furthestM) {
        if (furthestM - truth.headM <= rollbackM) {
            return null;
        }
        return Violation.of(
                ROLLBACK,
                timeS,
                truth,
                truth.train.id() + " rolled back more than " + Words.number(rollbackM, 3) + " m");
    }

    /** The ETCS margin for emergency intervention. The RBC has its own copy, so that an error in one shows. */
    private static double marginKmh(double limitKmh) {
        if (limitKmh <= 110) {
            return 7.5;
        }
        return limitKmh >= 210 ? 15 : 7.5 + 0.075 * (limitKmh - 110);
    }

    private static String kmh(double speedMps) {
        return Words.number(speedMps * KMH_PER_MPS, 1);
    }
}
