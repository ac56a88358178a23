package org.vcts.onboard.control;

import org.vcts.onboard.estimation.Estimator;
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

    private static final double RESERVE_OF_GAP = 0.025;

    private final Tuning tuning;
    private final Estimator estimate;
    private final ClosestApproach approach;
    private final BrakingCurve ours = new BrakingCurve();
    private final BrakingCurve theirs = new BrakingCurve();

    private double clearanceM;
    private double reserveM;
    private double perSpeedS;
    private double perAccelS2;

    EnvelopeProbe(Tuning tuning, Estimator estimate) {
        this.tuning = tuning;
        this.estimate = estimate;
        approach = new ClosestApproach(tuning.given().getRelativity());
    }

    void probe(
            TrainOnLine train, LeaderForecast leader, double inS, double frontM, double speedMps, double tractionMps2) {
        double reactionS = tuning.reactionS();
        double maxFrontM = frontM + estimate.aheadM();
        ours.drawLatest(
                train,
                frontM - estimate.behindM(),
                maxFrontM,
                speedMps + estimate.speedAboveMps(),
                tractionMps2,
                reactionS);
        double reportedS = inS - tuning.reportAgeS();
        leader.drawEarliest(theirs, reportedS);
        double gainM = approach.gainM(ours, tuning.given().getCommandTimeoutS(), theirs, 0);
        double standstillGapM = tuning.given().getStandstillGapM();
        clearanceM = leader.minRearM(reportedS) + leader.rangingCreditM() - maxFrontM - gainM - standstillGapM;
        double neededGapM = leader.rearM(inS) - frontM - clearanceM;
        reserveM = RESERVE_AT_REST * standstillGapM + RESERVE_OF_GAP * Math.max(0, neededGapM);
        // When the closest approach is now, speed does not show in the clearance, but soon will.
        perSpeedS = Math.max(reactionS, approach.atS());
        perAccelS2 = reactionS * (perSpeedS - reactionS / 2);
    }

    double clearanceM() {
        return clearanceM;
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
