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
        /** No echo, or nothing to show that its target is the leader. */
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

    /** Takes the reading of this cycle. NaN stands for no echo, which is no measurement. */
    public Ranging takeRange(long nowNs, StateBounds own, double rangeM) {
        ranging = Ranging.UNUSED;
        if (report == null || leader == null || !Double.isFinite(rangeM)) {
            return ranging;
        }
        Vehicle vehicle = leader.vehicle();
        double ageS = report.transitAtMostS() + sinceReceiptS(report, nowNs, 1 + Link.CLOCK_DRIFT);
        double descentMps2 = Math.min(
                0, leader.leastGravityMps2(report.minRearM(), leader.line().endM()));
        double furthestM = report.maxRearM()
                + (report.maxSpeedMps() + (vehicle.maxTractionMps2() - descentMps2) * ageS / 2) * ageS;
        double seenMinM = own.minFrontM + rangeM - rangeErrorM;
        double seenMaxM = own.maxFrontM + rangeM + rangeErrorM;
        double onwardS = Math.max(0, sinceReceiptS(report, nowNs, 1 - Link.CLOCK_DRIFT) - commandTimeoutS);
        // The sample may be up to one time-out older than the report.
        double nearestM = report.minRearM()
                + reported.distanceM(reported.pieceAt(onwardS, 0), onwardS)
                - report.maxSpeedMps() * commandTimeoutS;
        if (seenMaxM < nearestM || seenMinM > furthestM) {
            ranging = seenMaxM < nearestM ? Ranging.TOO_NEAR : Ranging.TOO_FAR;
            hasRangedCurve = false;
        } else if (seenMaxM < nearestM + vehicle.lengthM()) {
            // Anything else that could echo is at least the leader's length further on.
            ranging = Ranging.LEADER;
            double hardestMps2 = vehicle.maxBrakeMps2()
                    + vehicle.greatestResistanceMps2(report.minSpeedMps())
                    + Math.max(0, leader.greatestGravityMps2(nearestM, furthestM + vehicle.lengthM()));
            double slowestMps = Math.max(0, report.minSpeedMps() - hardestMps2 * ageS);
            ranged.drawEarliest(leader, seenMinM + vehicle.lengthM(), seenMaxM + vehicle.lengthM(), slowestMps);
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

    /** The leader's rear never stops short of this point. */
    public double earliestStopM(double relativity) {
        return report == null ? Double.NEGATIVE_INFINITY : report.minRearM() + relativity * reported.stopM();
    }

    private static double sinceReceiptS(LeaderBounds report, long nowNs, double clockRate) {
        return Math.max(0, Nanos.toSeconds(nowNs - report.receivedAtNs()) * clockRate);
    }
}
