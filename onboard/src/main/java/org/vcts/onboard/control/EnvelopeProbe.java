package org.vcts.onboard.control;

import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Choice;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.protection.BrakingCurve;
import org.vcts.onboard.protection.ClosestApproach;

/**
 * Works out what protection will say about a future state, if the leader keeps to its plan and its newest report is as
 * old as the outage budget allows. It also gives the slopes with which the optimiser makes that linear.
 */
final class EnvelopeProbe {
    /** The margin kept outside the envelope for what the forecast misses: shares of the standstill gap and of the gap. */
    private static final double RESERVE_AT_REST = 0.25;

    private static final double RESERVE_OF_GAP = 0.015;

    private final Tuning tuning;
    private final Estimator estimate;
    private final ClosestApproach approach;
    private final BrakingCurve ours = new BrakingCurve();
    private final BrakingCurve theirs = new BrakingCurve();

    private double frontM;
    private double speedMps;
    private double gapM;
    private double leastGapM;
    private double driftToComeM;
    /** The traction that the figures below are for; NaN once the trains have been placed anew. */
    private double probedMps2 = Double.NaN;

    private double clearanceM;
    private double reserveM;
    private double perSpeedS;
    private double perAccelS2;

    EnvelopeProbe(Tuning tuning, Estimator estimate) {
        this.tuning = tuning;
        this.estimate = estimate;
        approach = new ClosestApproach(tuning.given().getRelativity());
    }

    /** Puts our train at a future state, and the leader where its plan has it then. */
    void place(LeaderForecast leader, double inS, double ourFrontM, double ourSpeedMps) {
        probedMps2 = Double.NaN;
        double reportedS = inS - tuning.reportAgeS();
        leader.drawEarliest(theirs, reportedS);
        frontM = ourFrontM;
        speedMps = ourSpeedMps;
        gapM = leader.rearM(inS) - frontM;
        // Both position intervals grow on the way, each end by up to twice the odometry error against its estimate.
        double driftM = Choice.max(0, estimate.driftToComeM() + leader.driftToComeM() - leader.rangingCreditM());
        double travelM = Choice.max(0, frontM - estimate.frontM()) + leader.rearM(inS) - leader.rearM(0);
        double driftedM = Choice.min(driftM, 2 * estimate.odometryError() * travelM);
        driftToComeM = driftM - driftedM;
        double unusedMarginM = Choice.max(0, tuning.marginSpeedMps() - leader.speedMps(inS))
                * (tuning.reportAgeS() + tuning.reactionS());
        leastGapM = leader.minRearM(reportedS)
                + leader.rangingCreditM()
                - frontM
                - estimate.aheadM()
                - driftedM
                - unusedMarginM;
    }

    void probe(TrainOnLine train, double tractionMps2) {
        if (tractionMps2 == probedMps2) {
            return;
        }
        probedMps2 = tractionMps2;
        double reactionS = tuning.reactionS();
        ours.drawLatest(
                train,
                frontM - estimate.behindM(),
                frontM + estimate.aheadM(),
                estimate.maxSpeedAtMps(speedMps),
                tractionMps2,
                reactionS);
        double standstillGapM = tuning.given().getStandstillGapM();
        clearanceM = leastGapM - approach.gainM(ours, tuning.given().getCommandTimeoutS(), theirs, 0) - standstillGapM;
        double neededGapM = gapM - clearanceM;
        reserveM = RESERVE_AT_REST * standstillGapM + RESERVE_OF_GAP * Choice.max(0, neededGapM);
        // When the closest approach is now, speed does not show in the clearance, but soon will.
        perSpeedS = Choice.max(reactionS, approach.atS());
        perAccelS2 = reactionS * (perSpeedS - reactionS / 2);
    }

    double clearanceM() {
        return clearanceM;
    }

    /** Beyond the target gap. Aiming for the widest that the intervals get keeps their sawtooth out of the ride. */
    double surplusM() {
        return clearanceM - reserveM - driftToComeM;
    }

    double reserveM() {
        return reserveM;
    }

    /** Clearance lost for each unit of further speed. */
    double perSpeedS() {
        return perSpeedS;
    }

    /** Clearance lost for each unit of further traction. */
    double perAccelS2() {
        return perAccelS2;
    }
}
