package org.vcts.onboard.control;

import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.OnboardMission;

/**
 * The times by which control works, derived from the mission so that they fit any size of train.
 *
 * @param periodS between plans, and between the points of a plan; a whole number of cycles
 * @param delayCycles from an order to its effect
 * @param reactionS protection's: command time-out and brake delay
 * @param settleS time constant of every approach to a target
 * @param marginSpeedMps the reaction part of the margin is kept for at least this speed; 0 for a dynamic margin
 * @param reportAgeS the oldest that the leader's newest report gets while the outage budget holds
 */
public record Tuning(
        ControlTuning given,
        double periodS,
        int steps,
        int delayCycles,
        double reactionS,
        double settleS,
        double reportAgeS,
        double marginSpeedMps) {
    /** Share of the service brake that plans count on; the rest corrects errors. */
    public static final double PLANNED_BRAKE_SHARE = 0.9;

    /** A loop that is sampled fewer times than this in a time constant rings. */
    private static final int PERIODS_TO_SETTLE = 5;

    public static Tuning of(OnboardMission mission, Vehicle vehicle) {
        ControlTuning given = mission.getControl();
        double periodS = (double) Math.max(1, Math.round(given.getPeriodS() / given.getCycleS())) * given.getCycleS();
        double reactionS = given.getCommandTimeoutS() + vehicle.brakeDelayS();
        double rampS = vehicle.serviceBrakeMps2() / given.getMaxJerkMps3();
        double horizonS = Math.max(given.getHorizonS(), 2 * Math.max(reactionS, rampS));
        LinkTiming t2t = mission.getT2T();
        // Reports leave only in a cycle.
        double sendPeriodS = Math.ceil((float) (t2t.getPeriodS() / given.getCycleS())) * given.getCycleS();
        return new Tuning(
                given,
                periodS,
                Math.max(Knots.COUNT, (int) Math.round(horizonS / periodS)),
                (int) Math.round(vehicle.brakeDelayS() / given.getCycleS()),
                reactionS,
                Math.max(rampS, Math.max(reactionS, PERIODS_TO_SETTLE * periodS)),
                sendPeriodS + t2t.getLatencyS() + t2t.getJitterS() + given.getOutageBudgetS(),
                given.getConstantMargin() ? mission.getTopSpeedMps() : 0);
    }

    public double cycleS() {
        return given.getCycleS();
    }

    public double delayS() {
        return delayCycles * cycleS();
    }

    double jerkMps3() {
        return given.getMaxJerkMps3();
    }
}
