package org.vcts.onboard.control;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.protection.BrakingCurve;
import org.vcts.proto.wire.Intent;

/** The leader's broadcast plan, laid out along our route. Times count from now. It is refilled in place. */
public final class LeaderForecast {
    /** A longer plan is cut off here. */
    private static final int MAX_STEPS = 1024;

    private final Trajectory rear = new Trajectory(MAX_STEPS);

    private @Nullable TrainOnLine train;
    private double planAgeS;
    private double reportAgeS;
    private double behindM;
    private double widthM;
    private double speedSpreadMps;
    private double driftToComeM;
    private double plannedBrakeMps2;
    private double rangingCreditM;

    public void takeReport(LeaderBounds bounds, double rearM, Intent intent, TrainOnLine leader) {
        train = leader;
        behindM = rearM - bounds.minRearM();
        widthM = bounds.maxRearM() - bounds.minRearM();
        speedSpreadMps = intent.getSpeedSpreadMps();
        driftToComeM = intent.getDriftToComeM();
        plannedBrakeMps2 = intent.getPlannedBrakeMps2();
        // The plan is older than the report, so it is moved to pass through the reported position and speed.
        double stepS = intent.getStepS();
        int steps = Math.min(MAX_STEPS, intent.getAccelMps2Count());
        int first = Math.min(steps, (int) (intent.getPlanAgeS() / stepS));
        planAgeS = intent.getPlanAgeS() - first * stepS;
        double firstAccelMps2 = first < steps ? intent.getAccelMps2(first) : 0;
        double startMps = Math.max(0, intent.getSpeedMps() - firstAccelMps2 * planAgeS);
        rear.start(rearM - (startMps + intent.getSpeedMps()) / 2 * planAgeS, startMps, stepS);
        for (int step = first; step < steps; step++) {
            rear.extend(intent.getAccelMps2(step));
        }
    }

    /** Sets the best estimate of how long ago the leader sampled what it reported. */
    public void setAge(double ageS) {
        reportAgeS = ageS;
    }

    /** Sets by how much ranging shows the gap to be larger than the position bounds do. */
    public void setRangingCredit(double creditM) {
        rangingCreditM = creditM;
    }

    public double rearM(double inS) {
        return rear.positionAtM(planAgeS + reportAgeS + inS);
    }

    public double minRearM(double inS) {
        return rearM(inS) - behindM;
    }

    public double speedMps(double inS) {
        return rear.speedAtMps(planAgeS + reportAgeS + inS);
    }

    /** The rate at which the head of the convoy plans its stops on level track. */
    public double plannedBrakeMps2() {
        return plannedBrakeMps2;
    }

    public double lengthM() {
        return Objects.requireNonNull(train, "no report yet").vehicle().lengthM();
    }

    /** The leader's hardest braking on level track. */
    public double maxBrakeMps2() {
        return Objects.requireNonNull(train, "no report yet").vehicle().maxBrakeMps2();
    }

    double accelMps2(double inS) {
        return rear.accelAtMps2(planAgeS + reportAgeS + inS);
    }

    public double minSpeedMps(double inS) {
        return Math.max(0, speedMps(inS) - speedSpreadMps);
    }

    double driftToComeM() {
        return driftToComeM;
    }

    double rangingCreditM() {
        return rangingCreditM;
    }

    /** Draws the curve that protection will draw from a report made at that time. */
    void drawEarliest(BrakingCurve curve, double inS) {
        TrainOnLine leader = Objects.requireNonNull(train, "no report yet");
        double minFrontM = minRearM(inS) + leader.vehicle().lengthM();
        curve.drawEarliest(leader, minFrontM, minFrontM + widthM, minSpeedMps(inS));
    }
}
