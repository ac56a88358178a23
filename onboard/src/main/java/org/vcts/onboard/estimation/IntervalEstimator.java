package org.vcts.onboard.estimation;

import org.vcts.onboard.model.StateBounds;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;

/** Carries the declared sensor bounds into hard intervals. It uses no statistics, so protection can rest on it. */
final class IntervalEstimator {
    private final SensorBounds sensors;

    private boolean located;
    private double minAtFixM;
    private double maxAtFixM;
    private double odometerAtFixM;

    IntervalEstimator(SensorBounds sensors) {
        this.sensors = sensors;
    }

    void fix(double positionM, double odometerM) {
        double minM = positionM - sensors.getPositionErrorM();
        double maxM = positionM + sensors.getPositionErrorM();
        if (located) {
            double carriedMinM = minFrontM(odometerM);
            double carriedMaxM = maxFrontM(odometerM);
            boolean agree = minM <= carriedMaxM && carriedMinM <= maxM;
            // If they disagree, one of them broke its bound, and nothing says which.
            minM = agree ? Math.max(minM, carriedMinM) : Math.min(minM, carriedMinM);
            maxM = agree ? Math.min(maxM, carriedMaxM) : Math.max(maxM, carriedMaxM);
        }
        minAtFixM = minM;
        maxAtFixM = maxM;
        odometerAtFixM = odometerM;
        located = true;
    }

    void bound(SensorSample sample, StateBounds into) {
        into.minFrontM = minFrontM(sample.getOdometerM());
        into.maxFrontM = maxFrontM(sample.getOdometerM());
        into.minSpeedMps = Math.max(0, sample.getSpeedMps() - sensors.getSpeedErrorMps());
        into.maxSpeedMps = sample.getSpeedMps() + sensors.getSpeedErrorMps();
        into.maxTravelM = sample.getOdometerM() / (1 - sensors.getOdometryError());
    }

    /** How much each end of the interval will still move out before the next fix is due. */
    double driftToComeM(double odometerM) {
        return sensors.getOdometryError() * Math.max(0, sensors.getBaliseSpacingM() - (odometerM - odometerAtFixM));
    }

    private double minFrontM(double odometerM) {
        double countedM = odometerM - odometerAtFixM;
        return minAtFixM + countedM / (1 + Math.copySign(sensors.getOdometryError(), countedM));
    }

    private double maxFrontM(double odometerM) {
        double countedM = odometerM - odometerAtFixM;
        return maxAtFixM + countedM / (1 - Math.copySign(sensors.getOdometryError(), countedM));
    }
}
