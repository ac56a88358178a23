package org.vcts.onboard.estimation;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.FrontInterval;
import org.vcts.proto.wire.MotionEstimate;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PositionFix;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.SlideMark;

/** Turns sensor samples into hard bounds for protection, and a best estimate for control. */
public final class Estimator {
    /** Time constants, in the controller's settling times. */
    private static final double DISTURBANCE_SETTLINGS = 5;

    private static final double SPREAD_SETTLINGS = 20;
    /** Driving keeps below the top speed; this leaves room for any ceiling margin that matters. */
    private static final double OVERSPEED = 1.15;

    private final Route route;
    private final double speedErrorMps;
    private final double odometryError;
    private final IntervalEstimator intervals;
    private final MotionFilter filter;
    private final StateBounds bounds = new StateBounds();
    private final PeakHold speedAboveMps;
    private final PeakHold speedBelowMps;

    private final double commandTimeoutS;
    /** Bounds the speed in a slide whose start was not seen. */
    private final double fastestMps;

    private int fixCount;
    private double fixM;
    private double slidS;
    private double lowestMps2;
    private double highestMps2;
    private double odometerM;
    private double elapsedS;

    public Estimator(OnboardMission mission, Route route, Vehicle vehicle, double settleS) {
        SensorBounds sensors = mission.getSensors();
        this.route = route;
        fixM = mission.getStartM();
        fastestMps = OVERSPEED * mission.getTopSpeedMps();
        commandTimeoutS = mission.getControl().getCommandTimeoutS();
        speedErrorMps = sensors.getSpeedErrorMps();
        odometryError = sensors.getOdometryError();
        intervals = new IntervalEstimator(sensors);
        filter = new MotionFilter(
                sensors, vehicle.serviceBrakeMps2(), mission.getControl().getCycleS(), DISTURBANCE_SETTLINGS * settleS);
        speedAboveMps = new PeakHold(SPREAD_SETTLINGS * settleS);
        speedBelowMps = new PeakHold(SPREAD_SETTLINGS * settleS);
    }

    /** Takes a sample, and the acceleration that the orders now taking effect should give. */
    public void update(long sampledAtNs, SensorSample sample, double modelAccelMps2) {
        boolean first = fixCount == 0;
        PositionFix fix = sample.getFix();
        double nearM = !first
                ? filter.frontM()
                : sample.hasLatched() ? sample.getLatched().getFixM() : fixM;
        double newFixM = route.distanceOf(fix.getPosition(), nearM);
        bounds.valid = fix.getCount() > 0
                && Double.isFinite(newFixM + fix.getOdometerM() + sample.getOdometerM())
                && Plausibility.isSize(sample.getSpeedMps())
                && Plausibility.isSize(sample.getSpeedTooLowMps())
                && Plausibility.isSize(sample.getSpeedTooHighMps())
                && (first || sampledAtNs > bounds.sampledAtNs);
        if (!bounds.valid) {
            return;
        }
        elapsedS = first ? 0 : Nanos.toSeconds(sampledAtNs - bounds.sampledAtNs);
        // After a restart or a freeze the actuator has timed out, and the train is not where the plan had it.
        boolean interrupted = first ? sample.hasLatched() : elapsedS > commandTimeoutS;
        boolean sliding = sample.getSliding() && !first && !interrupted;
        double countedM = first ? 0 : sample.getOdometerM() - odometerM;
        odometerM = sample.getOdometerM();
        bounds.sampledAtNs = sampledAtNs;
        bounds.atRest = countedM == 0 && sample.getSpeedMps() <= speedErrorMps && !sliding;
        if (interrupted) {
            filter.resume(countedM, sample.getSpeedMps());
        } else if (sliding) {
            filter.coast(elapsedS, modelAccelMps2);
        } else if (!first) {
            filter.step(elapsedS, countedM == 0 ? 0 : modelAccelMps2, countedM, sample.getSpeedMps());
        }
        if (bounds.atRest) {
            filter.stand();
        }
        // A fix is tied to an odometer reading, which means nothing once the wheels have slid since.
        boolean fixed = fix.getCount() != fixCount && (first || fix.getSlidS() == sample.getSlidS());
        if (!sliding && !first) {
            intervals.allowForUnseen((sample.getSlidS() - slidS) * fastestMps);
        }
        if (fixed) {
            fixM = newFixM;
            intervals.fix(fixM, fix.getOdometerM());
            filter.fix(fixM, odometerM - fix.getOdometerM());
        }
        if (first) {
            intervals.allowForUnseen(uncountedSinceFixM(sample));
        }
        slidS = sample.getSlidS();
        fixCount = fix.getCount();
        if (sliding) {
            intervals.slide(sample, elapsedS, lowestMps2, highestMps2, bounds);
        } else {
            intervals.bound(sample, bounds);
            bounds.maxSpeedMps = sample.getSliding() ? fastestMps : bounds.maxSpeedMps;
        }
        speedAboveMps.add(bounds.maxSpeedMps - speedMps(), elapsedS);
        speedBelowMps.add(
                speedMps()
                        - (sliding
                                ? bounds.minSpeedMps
                                : sample.getSpeedMps() - speedErrorMps - sample.getSpeedTooHighMps()),
                elapsedS);
        bounds.valid = !interrupted;
    }

    /** What a restart needs to know of the last slide; null if there is nothing to add to the mark that is kept. */
    public @Nullable SlideMark newSlideMark(SlideMark kept) {
        return !bounds.valid || slidS == kept.getSlidS()
                ? null
                : SlideMark.newBuilder()
                        .setSlidS(slidS)
                        .setOdometerM(odometerM)
                        .setMaxFrontM(bounds.maxFrontM)
                        .build();
    }

    private double uncountedSinceFixM(SensorSample sample) {
        double mostM = (sample.getSlidS() - sample.getFix().getSlidS()) * fastestMps;
        if (!sample.getLatched().hasSlide()) {
            return mostM;
        }
        SlideMark mark = sample.getLatched().getSlide();
        double sinceMarkM = (sample.getSlidS() - mark.getSlidS()) * fastestMps;
        return Math.min(mostM, Math.max(0, intervals.beyondBoundM(mark, odometerM) + sinceMarkM));
    }

    /** Sets the hard bounds on acceleration that the next sample needs if the wheels slide. */
    public void limitAcceleration(double lowest, double highest) {
        lowestMps2 = lowest;
        highestMps2 = highest;
    }

    /** Where the last position fix was. */
    public double fixM() {
        return fixM;
    }

    public void missSample() {
        bounds.valid = false;
    }

    public StateBounds bounds() {
        return bounds;
    }

    /** Between the last two samples. */
    public double elapsedS() {
        return elapsedS;
    }

    public double frontM() {
        return Math.max(bounds.minFrontM, Math.min(bounds.maxFrontM, filter.frontM()));
    }

    public double speedMps() {
        return Math.max(0, filter.speedMps());
    }

    /** Acceleration that the declared model does not explain. */
    public double disturbanceMps2() {
        return filter.disturbanceMps2();
    }

    public double aheadM() {
        return bounds.maxFrontM - frontM();
    }

    public double behindM() {
        return frontM() - bounds.minFrontM;
    }

    public double odometryError() {
        return odometryError;
    }

    public double driftToComeM() {
        return intervals.driftToComeM(odometerM);
    }

    /** How far above the estimate the hard speed bound has lately reached. */
    public double speedAboveMps() {
        return speedAboveMps.peak();
    }

    /** The hard speed bound to expect at a speed. A sensor that reads too low stops at zero, and its bound with it. */
    public double maxSpeedAtMps(double speedMps) {
        return Math.max(speedErrorMps, speedMps + speedAboveMps());
    }

    public double speedBelowMps() {
        return speedBelowMps.peak();
    }

    public FrontInterval frontOnWire() {
        return FrontInterval.newBuilder()
                .setEstimate(route.positionAt(frontM()))
                .setBehindM(behindM())
                .setAheadM(aheadM())
                .build();
    }

    public MotionEstimate motionOnWire() {
        return MotionEstimate.newBuilder()
                .setFrontM(frontM())
                .setMinFrontM(bounds.minFrontM)
                .setMaxFrontM(bounds.maxFrontM)
                .setSpeedMps(speedMps())
                .setMinSpeedMps(bounds.minSpeedMps)
                .setMaxSpeedMps(bounds.maxSpeedMps)
                .build();
    }
}
