package org.vcts.onboard.protection;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.Nanos;

/**
 * Where the leader is sure to be beyond, from now on. Radio and ranging each give such a bound. A bound never expires,
 * since a train does not reverse; in silence it simply stops moving on.
 */
public final class LeaderEnvelope {
    /** What the range sensor's newest reading meant. */
    public enum Ranging {
        /** No echo, a sensor that has lied, or nothing to show that its target is the leader. */
        UNUSED,
        LEADER,
        /** Nearer than the radio allows: taken as something standing there. */
        TOO_NEAR,
        /** Further than the radio allows: the radio holds. */
        TOO_FAR
    }

    private final double rangeErrorM;
    private final double commandTimeoutS;
    private final ClosestApproach approach;
    private final BrakingCurve reported = new BrakingCurve();
    private final BrakingCurve ranged = new BrakingCurve();

    private @Nullable LeaderBounds report;
    private @Nullable TrainOnLine leader;
    private Ranging ranging = Ranging.UNUSED;
    private boolean distrusted;
    private boolean hasRangedCurve;
    private long rangedAtNs;
    /** The nearest that the echo's target can be, on the scale of {@link StateBounds#maxTravelM}. */
    private double rangedRearM;

    public LeaderEnvelope(double relativity, double rangeErrorM, double commandTimeoutS) {
        this.rangeErrorM = rangeErrorM;
        this.commandTimeoutS = commandTimeoutS;
        approach = new ClosestApproach(relativity);
    }

    public void takeReport(LeaderBounds bounds, TrainOnLine train) {
        report = bounds;
        leader = train;
        double lengthM = train.vehicle().lengthM();
        reported.drawEarliest(train, bounds.minRearM() + lengthM, bounds.maxRearM() + lengthM, bounds.minSpeedMps());
    }

    /** For the end of a coupling, and for a leader whose motion no longer says where its rear is. */
    public void forget() {
        report = null;
        ranging = Ranging.UNUSED;
        hasRangedCurve = false;
    }

    /**
     * Takes the reading of this cycle.
     *
     * @param rangeM NaN stands for no echo, which is no measurement
     * @param leastRateMps how fast the range grows at least; NaN if that is not measured
     */
    public Ranging takeRange(long nowNs, StateBounds own, double rangeM, double leastRateMps) {
        ranging = Ranging.UNUSED;
        // A sensor that was caught out once may go on lying by less than can be caught, until the train has stood.
        distrusted &= !own.atRest;
        if (report == null || leader == null || !Double.isFinite(rangeM)) {
            return ranging;
        }
        Vehicle vehicle = leader.vehicle();
        double ageS = report.transitAtMostS() + sinceReceiptS(report, nowNs, 1 + Link.CLOCK_DRIFT);
        double descentMps2 = Math.min(
                0, leader.leastGravityMps2(report.minRearM(), leader.line().endM()));
        double furthestM = report.maxRearM()
                + (report.maxSpeedMps() + (vehicle.maxTractionMps2() - descentMps2) * ageS / 2) * ageS;
        double onwardS = Math.max(0, sinceReceiptS(report, nowNs, 1 - Link.CLOCK_DRIFT) - commandTimeoutS);
        // The sample may be up to one time-out older than the report.
        double nearestM = report.minRearM()
                + reported.distanceM(reported.pieceAt(onwardS, 0), onwardS)
                - report.maxSpeedMps() * commandTimeoutS;
        double seenMinM = own.minFrontM + rangeM - rangeErrorM;
        double seenMaxM = own.maxFrontM + rangeM + rangeErrorM;
        double leastGapM = Math.max(
                nearestM - own.maxFrontM, hasRangedCurve ? rangedRearM - own.maxTravelM : Double.NEGATIVE_INFINITY);
        if (seenMaxM < nearestM || seenMinM > furthestM) {
            ranging = seenMaxM < nearestM ? Ranging.TOO_NEAR : Ranging.TOO_FAR;
            hasRangedCurve = false;
            distrusted = true;
        } else if (!distrusted && rangeM + rangeErrorM < leastGapM + vehicle.lengthM()) {
            // Anything else that could echo is at least the leader's length further on.
            ranging = Ranging.LEADER;
            double hardestMps2 = vehicle.maxBrakeMps2()
                    + vehicle.greatestResistanceMps2(report.minSpeedMps())
                    + Math.max(0, leader.greatestGravityMps2(nearestM, furthestM + vehicle.lengthM()));
            double byRadioMps = Math.max(0, report.minSpeedMps() - hardestMps2 * ageS);
            double byRateMps = own.minSpeedMps + leastRateMps;
            ranged.drawEarliest(
                    leader,
                    seenMinM + vehicle.lengthM(),
                    seenMaxM + vehicle.lengthM(),
                    byRateMps > byRadioMps ? byRateMps : byRadioMps);
            hasRangedCurve = true;
        }
        if (ranging != Ranging.UNUSED) {
            rangedAtNs = own.sampledAtNs;
            rangedRearM = own.maxTravelM + rangeM - rangeErrorM;
        }
        return ranging;
    }

    /** The least gap that is left if both trains do their worst; negative infinity with no report. */
    double leastGapM(long nowNs, StateBounds own, BrakingCurve ours) {
        if (report == null) {
            return Double.NEGATIVE_INFINITY;
        }
        double sinceS = sinceReceiptS(report, nowNs, 1 - Link.CLOCK_DRIFT);
        double byRadioM = report.minRearM() - own.maxFrontM - approach.gainM(ours, commandTimeoutS, reported, sinceS);
        if (!hasRangedCurve) {
            return byRadioM;
        }
        double rangedAgoS = Nanos.toSeconds(own.sampledAtNs - rangedAtNs);
        return Math.max(byRadioM, rangedRearM - own.maxTravelM - approach.gainM(ours, 0, ranged, rangedAgoS));
    }

    /** To what the range sensor sees where the radio says there is nothing; infinite if it sees no such thing. */
    public double obstacleGapM(StateBounds own) {
        return ranging == Ranging.TOO_NEAR ? rangedRearM - own.maxTravelM : Double.POSITIVE_INFINITY;
    }

    /** By its last report, the leader's rear never stops short of this point. */
    public double earliestStopM(double relativity) {
        return report == null ? Double.NEGATIVE_INFINITY : report.minRearM() + relativity * reported.stopM();
    }

    private static double sinceReceiptS(LeaderBounds report, long nowNs, double clockRate) {
        return Math.max(0, Nanos.toSeconds(nowNs - report.receivedAtNs()) * clockRate);
    }
}
