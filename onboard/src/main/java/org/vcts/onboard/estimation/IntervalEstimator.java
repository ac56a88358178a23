package org.vcts.onboard.estimation;

import org.vcts.onboard.model.StateBounds;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.SlideMark;

/** Carries the declared sensor bounds into hard intervals. It uses no statistics, so protection can rest on it. */
final class IntervalEstimator {
    private final SensorBounds sensors;

    private boolean located;
    /** The interval at the last fix, or at the last sample of a slide. */
    private double minAtAnchorM;

    private double maxAtAnchorM;
    private double odometerAtAnchorM;
    private double odometerAtFixM;
    /** The most that slides can have kept from the odometer. */
    private double uncountedM;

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
        anchor(minM, maxM, odometerM);
        odometerAtFixM = odometerM;
        located = true;
    }

    void bound(SensorSample sample, StateBounds into) {
        into.minSpeedMps = Math.max(0, sample.getSpeedMps() - sensors.getSpeedErrorMps() - sample.getSpeedTooHighMps());
        into.maxSpeedMps = sample.getSpeedMps() + sensors.getSpeedErrorMps() + sample.getSpeedTooLowMps();
        locate(sample, into);
    }

    /** Sliding wheels turn too slowly, so their readings are lower bounds only; the rest is dead reckoning. */
    void slide(SensorSample sample, double elapsedS, double lowestMps2, double highestMps2, StateBounds bounds) {
        double minMps = Math.max(
                0,
                Math.max(
                        sample.getSpeedMps() - sensors.getSpeedErrorMps(), bounds.minSpeedMps + lowestMps2 * elapsedS));
        double maxMps = Math.max(minMps, bounds.maxSpeedMps + highestMps2 * elapsedS);
        double furthestM = Math.max(maxMps, bounds.maxSpeedMps) * elapsedS;
        double nearestM = Math.min(minMps, bounds.minSpeedMps) * elapsedS;
        anchor(bounds.minFrontM + nearestM, bounds.maxFrontM + furthestM, sample.getOdometerM());
        uncountedM = bounds.maxTravelM + furthestM - sample.getOdometerM() / (1 - sensors.getOdometryError());
        bounds.minSpeedMps = minMps;
        bounds.maxSpeedMps = maxMps;
        locate(sample, bounds);
    }

    /** Allows for a slide while nothing was watching, in which the train may have run this much more than was counted. */
    void allowForUnseen(double mostM) {
        maxAtAnchorM += mostM;
        uncountedM += mostM;
    }

    /** How much each end of the interval will still move out before the next fix is due, also if one was missed. */
    double driftToComeM(double odometerM) {
        double spacingM = sensors.getBaliseSpacingM();
        // A fix may seem late by the odometer's own error; only beyond that has it been missed.
        double slackM = 2 * sensors.getOdometryError() * spacingM + sensors.getPositionErrorM();
        double sinceM = odometerM - odometerAtFixM;
        double dueM = spacingM * Math.max(1, Math.ceil((sinceM - slackM) / spacingM));
        return sensors.getOdometryError() * Math.max(0, dueM - sinceM);
    }

    private void anchor(double minM, double maxM, double odometerM) {
        minAtAnchorM = minM;
        maxAtAnchorM = maxM;
        odometerAtAnchorM = odometerM;
    }

    private void locate(SensorSample sample, StateBounds into) {
        into.minFrontM = minFrontM(sample.getOdometerM());
        into.maxFrontM = maxFrontM(sample.getOdometerM());
        into.maxTravelM = uncountedM + sample.getOdometerM() / (1 - sensors.getOdometryError());
    }

    private double minFrontM(double odometerM) {
        double countedM = odometerM - odometerAtAnchorM;
        return minAtAnchorM + countedM / (1 + Math.copySign(sensors.getOdometryError(), countedM));
    }

    private double maxFrontM(double odometerM) {
        return maxAtAnchorM + mostRunM(odometerM - odometerAtAnchorM);
    }

    /** How much further than our own bound the train may be, by where a slide was known to have taken it. */
    double beyondBoundM(SlideMark mark, double odometerM) {
        return mark.getMaxFrontM() + mostRunM(odometerM - mark.getOdometerM()) - maxFrontM(odometerM);
    }

    private double mostRunM(double countedM) {
        return countedM / (1 - Math.copySign(sensors.getOdometryError(), countedM));
    }
}
