package org.vcts.onboard.estimation;

import org.ejml.data.DMatrix5;
import org.ejml.data.DMatrix5x5;
import org.ejml.dense.fixed.CommonOps_DDF5;
import org.vcts.proto.wire.SensorBounds;

/**
 * The Kalman filter. Its state is position, speed, unmodelled acceleration, odometer scale error and speed sensor bias.
 * The last two matter in a convoy: two units that each trusted a biased sensor would see a closing speed that is not
 * there.
 */
final class MotionFilter {
    /** Keeps the innovation variance positive when a sensor is declared exact. */
    private static final double LEAST_VARIANCE = 1e-12;
    /** The motion model is trusted to this share of the service brake rate. */
    private static final double MODEL_ERROR = 0.1;
    /** The share of a sensor's bound that is taken to be noise; the rest is bias. */
    private static final double NOISE_SHARE = 0.3;

    private final DMatrix5 state = new DMatrix5();
    private final DMatrix5x5 covariance = new DMatrix5x5();
    private final DMatrix5x5 transform = new DMatrix5x5();
    private final DMatrix5x5 product = new DMatrix5x5();
    private final DMatrix5 observed = new DMatrix5();
    private final DMatrix5 gain = new DMatrix5();

    private final double fixVariance;
    private final double speedVariance;
    private final double odometerRateVariance;
    private final double slipVariancePerM;
    private final double speedDiffusion;
    private final double disturbanceDiffusion;

    private boolean located;

    /** @param disturbanceS how long a change in the unmodelled acceleration takes to be learnt */
    MotionFilter(SensorBounds sensors, double serviceBrakeMps2, double cycleS, double disturbanceS) {
        fixVariance = evenVariance(sensors.getPositionErrorM());
        odometerRateVariance = evenVariance(serviceBrakeMps2 * cycleS);
        speedVariance = evenVariance(NOISE_SHARE * sensors.getSpeedErrorMps()) + odometerRateVariance;
        slipVariancePerM = evenVariance(NOISE_SHARE * sensors.getOdometryError()) * sensors.getBaliseSpacingM();
        speedDiffusion = evenVariance(MODEL_ERROR * serviceBrakeMps2) * disturbanceS;
        disturbanceDiffusion = speedDiffusion / (disturbanceS * disturbanceS);
        covariance.a11 = fixVariance;
        covariance.a44 = evenVariance(sensors.getOdometryError());
        covariance.a55 = evenVariance(sensors.getSpeedErrorMps());
    }

    double frontM() {
        return state.a1;
    }

    double speedMps() {
        return state.a2;
    }

    double disturbanceMps2() {
        return state.a3;
    }

    /** Moves on by one sample, in which the odometer counted {@code countedM}. */
    void step(double elapsedS, double modelAccelMps2, double countedM, double speedReadingMps) {
        double accelMps2 = predict(elapsedS, modelAccelMps2, countedM);

        // The odometer gives the mean speed over the step, which was the speed half a step ago.
        double rateMps = countedM / elapsedS;
        observed.setTo(0, 1, 0, -rateMps, 0);
        update(rateMps * (1 + state.a4) + accelMps2 * elapsedS / 2 - state.a2, odometerRateVariance);
        // A reading of zero may be a negative one cut off, which would hide the bias.
        if (speedReadingMps > 0) {
            observed.setTo(0, 1, 0, 0, 1);
            update(speedReadingMps - state.a2 - state.a5, speedVariance);
        }
    }

    /** Moves on by the model alone, while the wheels tell nothing. */
    void coast(double elapsedS, double modelAccelMps2) {
        predict(elapsedS, modelAccelMps2, Math.max(0, state.a2) * elapsedS / (1 + state.a4));
        // Braking that slides is not braking by the model, so the next fix must count for as much as the first.
        covariance.a11 += fixVariance;
    }

    /** Starts again from the speed sensor, after a time in which nothing was watched. */
    void resume(double countedM, double speedReadingMps) {
        state.a1 += countedM * (1 + state.a4);
        state.a2 = speedReadingMps - state.a5;
        covariance.a22 += covariance.a55 + speedDiffusion;
    }

    /** What was learnt about the forces no longer holds once the brakes hold the train. */
    void stand() {
        state.a2 = 0;
        state.a3 = 0;
    }

    void fix(double positionM, double countedSinceM) {
        double measuredM = positionM + countedSinceM * (1 + state.a4);
        if (located) {
            observed.setTo(1, 0, 0, -countedSinceM, 0);
            update(measuredM - state.a1, fixVariance);
        } else {
            state.a1 = measuredM;
            located = true;
        }
    }

    /** Returns the acceleration that it took. */
    private double predict(double elapsedS, double modelAccelMps2, double countedM) {
        double accelMps2 = modelAccelMps2 + state.a3;
        state.a1 += countedM * (1 + state.a4);
        state.a2 += accelMps2 * elapsedS;
        CommonOps_DDF5.setIdentity(transform);
        transform.a14 = countedM;
        transform.a23 = elapsedS;
        transformCovariance();
        covariance.a11 += slipVariancePerM * Math.abs(countedM);
        covariance.a22 += speedDiffusion * elapsedS;
        covariance.a33 += disturbanceDiffusion * elapsedS;
        return accelMps2;
    }

    /** One scalar measurement, in Joseph form: P = (I - K H) P (I - K H)' + K R K'. */
    private void update(double innovation, double variance) {
        CommonOps_DDF5.mult(covariance, observed, gain);
        CommonOps_DDF5.scale(1 / (CommonOps_DDF5.dot(observed, gain) + variance), gain);
        CommonOps_DDF5.setIdentity(transform);
        CommonOps_DDF5.multAddOuter(1, transform, -1, gain, observed, transform);
        transformCovariance();
        CommonOps_DDF5.multAddOuter(1, covariance, variance, gain, gain, covariance);
        CommonOps_DDF5.scale(innovation, gain);
        CommonOps_DDF5.addEquals(state, gain);
    }

    private void transformCovariance() {
        CommonOps_DDF5.mult(transform, covariance, product);
        CommonOps_DDF5.multTransB(product, transform, covariance);
    }

    /** Of an error spread evenly within the bound. */
    private static double evenVariance(double bound) {
        return bound * bound / 3 + LEAST_VARIANCE;
    }
}
