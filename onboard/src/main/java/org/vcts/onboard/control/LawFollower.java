package org.vcts.onboard.control;

import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.law.FollowingLaw;
import org.vcts.onboard.law.Situation;
import org.vcts.onboard.model.TrainOnLine;

/** Follows by a {@link FollowingLaw}. The law gives one acceleration, which the plan reaches and then keeps. */
final class LawFollower implements Follower, Situation {
    private final FollowingLaw law;
    private final Tuning tuning;
    private final Estimator estimate;
    private final TractionLimit traction;
    private final EnvelopeProbe envelope;

    private double gapM;
    private double speedMps;
    private double leaderSpeedMps;
    private double leaderAccelMps2;
    private double safeGapM;
    private double maxAccelMps2;
    private double brakeMps2;
    private double leaderBrakeMps2;
    private boolean hasRoom;

    LawFollower(FollowingLaw law, Tuning tuning, Estimator estimate, TractionLimit traction) {
        this.law = law;
        this.tuning = tuning;
        this.estimate = estimate;
        this.traction = traction;
        envelope = new EnvelopeProbe(tuning, estimate);
    }

    @Override
    public boolean replan(Plan plan, Plan alone, TrainOnLine train, LeaderForecast leader, Orders orders) {
        envelope.place(leader, 0, estimate.frontM(), estimate.speedMps());
        envelope.probe(train, Math.max(0, train.loadMps2(estimate.frontM(), estimate.speedMps())));
        hasRoom = envelope.clearanceM() >= 0;
        survey(alone, train, leader);
        double wantedMps2;
        try {
            wantedMps2 = law.accelMps2(this);
        } catch (RuntimeException e) {
            // A user's law must not be able to stop the unit from reporting to its neighbours.
            return false;
        }
        if (Double.isNaN(wantedMps2)) {
            return false;
        }
        wantedMps2 = Math.max(wantedMps2, -brakeMps2 - train.loadMps2(estimate.frontM(), speedMps));
        plan.startAs(alone);
        for (int step = 1; !plan.isComplete(); step++) {
            plan.extend(plan.towards(Math.min(wantedMps2, alone.accelMps2(step)), tuning.jerkMps3()));
        }
        return true;
    }

    private void survey(Plan alone, TrainOnLine train, LeaderForecast leader) {
        double inS = tuning.delayS();
        double frontM = alone.motion().positionAtM(0);
        speedMps = alone.motion().speedAtMps(0);
        gapM = leader.rearM(inS) - frontM;
        leaderSpeedMps = leader.speedMps(inS);
        leaderAccelMps2 = leader.accelMps2(inS);
        leaderBrakeMps2 = leader.plannedBrakeMps2();
        brakeMps2 = train.vehicle().serviceBrakeMps2();
        double loadMps2 = train.loadMps2(frontM, speedMps);
        maxAccelMps2 = traction.atMps2(train, frontM, speedMps) - loadMps2;
        envelope.place(leader, inS, frontM, speedMps);
        envelope.probe(train, Math.max(0, loadMps2 + Math.max(0, alone.accelMps2(0))));
        safeGapM = gapM - envelope.surplusM();
    }

    @Override
    public double surplusM() {
        return gapM - Math.max(safeGapM, marginM());
    }

    @Override
    public boolean hasRoom() {
        return hasRoom;
    }

    @Override
    public double gapM() {
        return gapM;
    }

    @Override
    public double speedMps() {
        return speedMps;
    }

    @Override
    public double leaderSpeedMps() {
        return leaderSpeedMps;
    }

    @Override
    public double leaderAccelMps2() {
        return leaderAccelMps2;
    }

    @Override
    public double safeGapM() {
        return safeGapM;
    }

    @Override
    public double maxAccelMps2() {
        return maxAccelMps2;
    }

    @Override
    public double brakeMps2() {
        return brakeMps2;
    }

    @Override
    public double leaderBrakeMps2() {
        return leaderBrakeMps2;
    }

    @Override
    public double marginM() {
        return tuning.given().getLawMarginM();
    }

    @Override
    public double stepS() {
        return tuning.given().getLawStepS();
    }

    @Override
    public double gapThresholdM() {
        return tuning.given().getGapThresholdM();
    }

    @Override
    public double speedThresholdMps() {
        return tuning.given().getSpeedThresholdMps();
    }

    @Override
    public double mergeSpeedMps() {
        return tuning.given().getMergeSpeedMps();
    }
}
