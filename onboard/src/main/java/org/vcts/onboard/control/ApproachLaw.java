package org.vcts.onboard.control;

import org.vcts.onboard.model.Choice;

/** Feedback laws that bring a train onto a speed or a braking curve without overshoot, within the jerk limit. */
final class ApproachLaw {
    /** The laws ask for less than the limit, which leaves room to correct the error of sampling. */
    private static final double JERK_SHARE = 0.8;

    private final double jerkMps3;
    private final double settleS;
    private final double deadBandM;

    ApproachLaw(Tuning tuning) {
        jerkMps3 = JERK_SHARE * tuning.jerkMps3();
        settleS = tuning.settleS();
        deadBandM = tuning.given().getStopToleranceM() / 4;
    }

    double toSpeedMps2(double speedMps, double targetMps) {
        return close(targetMps - speedMps);
    }

    /**
     * Keeps {@code w reactionS + (w^2 - target^2) / (2 brake)} within the distance, where w is the speed plus its
     * spread. On that curve the law brakes at just the rate that stays on it.
     */
    double toCurveMps2(
            double distanceM,
            double speedMps,
            double accelMps2,
            double targetMps,
            double brakeMps2,
            double spreadMps,
            double reactionS) {
        double worstMps = speedMps + spreadMps;
        double slackM =
                distanceM - worstMps * reactionS - (worstMps * worstMps - targetMps * targetMps) / (2 * brakeMps2);
        double stoppingS = reactionS + worstMps / brakeMps2;
        double ridingMps2 = stoppingS > 0 ? speedMps / stoppingS : brakeMps2;
        // Speed still gained while traction is ramped off, and a floor that keeps the gain finite at rest.
        double gainedMps = Choice.max(0, accelMps2) * (accelMps2 + ridingMps2) / (2 * jerkMps3);
        double floorMps = deadBandM / (settleS + brakeMps2 / (2 * jerkMps3));
        return close(slackM / (stoppingS + (gainedMps + floorMps) / brakeMps2)) - ridingMps2;
    }

    /** The acceleration that uses up a speed error: at constant jerk while it is large, exponentially at the end. */
    private double close(double errorMps) {
        double kneeMps2 = jerkMps3 * settleS;
        return Math.copySign(Math.sqrt(2 * jerkMps3 * Math.abs(errorMps) + kneeMps2 * kneeMps2) - kneeMps2, errorMps);
    }
}
