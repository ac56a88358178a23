package org.vcts.onboard.miniature;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.As5600;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ModelTrainPlan;
import org.vcts.proto.wire.OnboardMission;

/**
 * Turns wheel angles into distance and speed, with hard bounds. The sensor counts no turns, so after a late reading the
 * turns are told from what the train can have done meanwhile. If that leaves a doubt, the distance counts as unseen.
 */
final class WheelOdometer {
    /** The angle flickers by this much at rest. */
    private static final int NOISE_COUNTS = 2;

    /** A magnet that is a degree off its axis makes the angle run fast and slow by this share. */
    private static final double RIPPLE = 0.02;

    /** The share of a turn that the range of possible travel may span. */
    private static final double SURE_WITHIN_TURNS = 0.9;

    private record Point(double odometerM, long atNs, long doubtNs) {}

    private final double metresPerCount;
    private final double turnM;
    private final double odometryError;
    private final double windowS;
    private final double topMps;
    private final double pushMps2;
    private final double leastBrakeMps2;
    private final double mostBrakeMps2;

    /** By then the watchdog has applied the brake. */
    private final double unwatchedS;

    private int angle;
    private long counts;
    private long steadyCounts;
    private long furthestCounts;
    private @Nullable Point newest;
    private @Nullable Point before;
    private double unseenM;
    private double speedMps;
    private double tooLowMps;
    private double tooHighMps;

    /** A train is switched on at rest. */
    private boolean still = true;

    WheelOdometer(OnboardMission mission, ModelTrainPlan model) {
        Vehicle vehicle = Vehicle.of(mission.getTrain());
        StepProfile gradient = StepProfile.fromWire(model.getGradient(), 0);
        double descentMps2 =
                -vehicle.weightMps2() * Math.min(0, gradient.least(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        turnM = Math.PI * model.getMotor().getWheelDiameterM();
        metresPerCount = turnM / As5600.COUNTS_PER_TURN;
        odometryError = mission.getSensors().getOdometryError();
        windowS = 1.5 * mission.getControl().getCycleS();
        topMps = model.getMotor().getFullSpeedMps();
        pushMps2 = vehicle.maxTractionMps2() + descentMps2;
        leastBrakeMps2 = vehicle.guaranteedBrakeMps2() - descentMps2;
        mostBrakeMps2 = vehicle.maxBrakeMps2()
                + vehicle.weightMps2() * Math.max(0, gradient.greatest())
                + vehicle.greatestResistanceMps2(topMps);
        unwatchedS = mission.getControl().getCommandTimeoutS() + vehicle.brakeDelayS();
    }

    /** {@code driven} says whether the motor had any duty since the last reading. */
    void update(As5600.Reading reading, boolean driven) {
        Point last = newest;
        boolean sure = last != null && count(reading, last, driven);
        angle = reading.angle();
        long steadyBefore = steadyCounts;
        steadyCounts = Math.max(counts - NOISE_COUNTS, Math.min(counts + NOISE_COUNTS, steadyCounts));
        furthestCounts = Math.max(furthestCounts, steadyCounts);
        Point point = new Point(steadyCounts * metresPerCount, reading.atNs(), reading.doubtNs());
        if (sure && last != null) {
            still &= steadyCounts == steadyBefore && !driven;
            if (!still) {
                measureSpeed(
                        before != null && Nanos.toSeconds(point.atNs() - last.atNs()) < windowS ? before : last, point);
            }
            still |= speedMps == 0 && !driven && before != null && before.odometerM() == point.odometerM();
        } else if (last != null) {
            speedMps = 0;
            tooLowMps = topMps;
            still = false;
        }
        before = sure ? last : null;
        newest = point;
    }

    /** False at the first reading, and at the first after a stretch that was not seen. */
    boolean knowsSpeed() {
        return before != null;
    }

    double odometerM() {
        return steadyCounts * metresPerCount;
    }

    /** Between the last two readings; NaN if the stretch between them was not seen. */
    double odometerAtM(long atNs) {
        if (before == null || newest == null) {
            return Double.NaN;
        }
        double share = Math.max(0, (double) (atNs - before.atNs()) / (newest.atNs() - before.atNs()));
        return before.odometerM() + share * (newest.odometerM() - before.odometerM());
    }

    /** The most that the train has run without being counted, since it was switched on. */
    double unseenM() {
        return unseenM;
    }

    double speedMps() {
        return Math.max(0, speedMps);
    }

    double tooLowMps() {
        return tooLowMps;
    }

    double tooHighMps() {
        return tooHighMps;
    }

    /** How far the wheel has turned back from the furthest that it has been. */
    double backM() {
        return (furthestCounts - steadyCounts) * metresPerCount;
    }

    /** Adds the step to the count; false if its whole turns are in doubt. */
    private boolean count(As5600.Reading reading, Point last, boolean driven) {
        double longestS = Nanos.toSeconds(reading.atNs() - last.atNs() + reading.doubtNs() + last.doubtNs());
        double shortestS =
                Math.max(0, Nanos.toSeconds(reading.atNs() - last.atNs() - reading.doubtNs() - last.doubtNs()));
        double mostM = still && !driven ? 0 : mostRunM(speedMps() + tooLowMps, longestS);
        double leastM = runM(Math.max(0, speedMps - tooHighMps), mostBrakeMps2, shortestS);
        if (!(mostM - leastM <= SURE_WITHIN_TURNS * turnM)) {
            unseenM += mostM;
            return false;
        }
        long expected = Math.round((leastM + mostM) / 2 / metresPerCount);
        counts += expected + As5600.step(angle + expected, reading.angle());
        return true;
    }

    private double mostRunM(double startMps, double timeS) {
        double pushedS = Math.min(timeS, unwatchedS);
        return runM(startMps, -pushMps2, pushedS)
                + runM(startMps + pushMps2 * pushedS, leastBrakeMps2, timeS - pushedS);
    }

    private static double runM(double startMps, double brakeMps2, double timeS) {
        double movingS = brakeMps2 > 0 ? Math.min(timeS, startMps / brakeMps2) : timeS;
        return (startMps - brakeMps2 * movingS / 2) * movingS;
    }

    /** The mean over the span is the speed of half a span ago. */
    private void measureSpeed(Point from, Point to) {
        double spanS = Nanos.toSeconds(to.atNs() - from.atNs());
        double doubtS = Nanos.toSeconds(to.doubtNs() + from.doubtNs());
        speedMps = (to.odometerM() - from.odometerM()) / spanS;
        double doubtMps =
                Math.abs(speedMps) * (odometryError + RIPPLE + doubtS / Math.max(spanS - doubtS, Double.MIN_NORMAL))
                        + 4 * NOISE_COUNTS * metresPerCount / spanS;
        tooLowMps = Math.min(topMps, doubtMps + pushMps2 * (spanS + doubtS) / 2);
        tooHighMps = Math.min(speedMps(), doubtMps + mostBrakeMps2 * (spanS + doubtS) / 2);
    }
}
