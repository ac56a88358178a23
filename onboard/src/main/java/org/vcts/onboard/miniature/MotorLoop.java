package org.vcts.onboard.miniature;

import org.vcts.proto.wire.MotorData;

/**
 * The inner loop. A DC motor's duty sets its speed far more than its force, so the force that control asks for is summed
 * into a speed, which the duty then follows: by the motor's curve with its dead band, and by feedback for the rest.
 */
final class MotorLoop {
    /** The feedback's time constant, in delays from duty to measured speed. Less than three rings. */
    private static final double SETTLE_DELAYS = 4;

    /** A sagging battery is learnt this many times more slowly. */
    private static final double LEARN_SETTLINGS = 4;

    private static final double LEAST_BOOST = 0.8;
    private static final double MOST_BOOST = 1.6;

    /** While the gears stick, the duty rises by this share of the dead band a second. */
    private static final double BREAKAWAY_PER_S = 1.5;

    private final MotorData motor;
    private final double speedPerDutyMps;
    private final double delayS;
    private final double leadMps;
    private double referenceMps;
    private double breakaway;

    /** The battery at calibration over the battery now. */
    private double boost = 1;

    /** The speed aimed for is never further than {@code leadMps} from the one measured. */
    MotorLoop(MotorData motor, double cycleS, double leadMps) {
        this.motor = motor;
        this.leadMps = leadMps;
        speedPerDutyMps = motor.getFullSpeedMps() / (1 - motor.getDeadBand());
        delayS = motor.getDelayS() + 1.5 * cycleS;
    }

    /** The duty for a force over effective mass, of which the load takes its part. */
    double duty(double forceMps2, double loadMps2, double speedMps, double elapsedS) {
        double accelMps2 = forceMps2 - loadMps2;
        double expectedMps = speedMps + accelMps2 * delayS;
        referenceMps =
                Math.max(0, within(referenceMps + accelMps2 * elapsedS, expectedMps - leadMps, expectedMps + leadMps));
        breakaway = speedMps == 0 && accelMps2 > 0 ? breakaway + BREAKAWAY_PER_S * motor.getDeadBand() * elapsedS : 0;
        if (referenceMps == 0) {
            return 0;
        }
        double settleS = SETTLE_DELAYS * delayS;
        double correction = motor.getTimeConstantS() * (referenceMps - expectedMps) / settleS / speedPerDutyMps;
        double byCurve = motor.getDeadBand() + (referenceMps + motor.getTimeConstantS() * forceMps2) / speedPerDutyMps;
        double duty = boost * (byCurve + correction) + breakaway;
        // While the wheels stick, or the duty is at an end, the error says nothing about the battery.
        if (speedMps > leadMps && byCurve > motor.getDeadBand() && duty > 0 && duty < 1) {
            boost = within(
                    boost + correction / byCurve * elapsedS / (LEARN_SETTLINGS * settleS), LEAST_BOOST, MOST_BOOST);
        }
        return within(duty, 0, 1);
    }

    /** The duty of the brake. The loop will take up again from this speed. */
    double brake(double speedMps) {
        referenceMps = speedMps;
        breakaway = 0;
        return 0;
    }

    private static double within(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }
}
