package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.SpeedPlanner;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.TrainOnLine;

/**
 * Leaves a convoy in motion, as late as possible. Safety does not rest on it: the RBC gives no authority over points that
 * are not set. It times the approach so that the authority comes just before the unit would have to brake for it.
 */
final class SplitManoeuvre {
    /** Driving starts to ease off this many settling times before a braking curve. */
    private static final double EASING_SETTLINGS = 2;

    private final Tuning tuning;
    private final Estimator estimate;
    private final double reportPeriodS;

    /** The place for which the manoeuvre has begun; NaN while there is none. */
    private double targetM = Double.NaN;

    private boolean slipping;
    /** Until the points can be ours; it counts down once the leader is out of hearing. */
    private double pointsReadyInS;

    SplitManoeuvre(Tuning tuning, Estimator estimate, double reportPeriodS) {
        this.tuning = tuning;
        this.estimate = estimate;
        this.reportPeriodS = reportPeriodS;
    }

    boolean isUnderWay() {
        return !Double.isNaN(targetM);
    }

    /** Whether the leader's reports are still wanted, to learn when it clears the points. */
    boolean watchesLeader() {
        return isUnderWay() && !slipping;
    }

    /**
     * Begins, times or ends the manoeuvre, and lowers the speed cap for it.
     *
     * @param headStopsAtM where the convoy will next stand; NaN if that is off our route
     * @param ownEndM the end of our own authority
     */
    void update(
            GroundLink.@Nullable Order order,
            @Nullable LeaderForecast leader,
            double headStopsAtM,
            double ownEndM,
            TrainOnLine train,
            Orders orders) {
        pointsReadyInS -= estimate.elapsedS();
        if (isUnderWay()
                && (slipping
                        ? order == null
                        : ownEndM > targetM + tuning.given().getStopToleranceM())) {
            targetM = Double.NaN;
        }
        if (order != null && leader != null) {
            if (!isUnderWay()) {
                beginIfDue(order, leader, headStopsAtM, train, orders);
            }
            if (watchesLeader()) {
                double toClearM = order.clearAtM() - leader.minRearM(0);
                // A leader that stands gives an endless wait; that ends when it moves, or the authority comes.
                pointsReadyInS = order.pointsTimeS() + toClearM / Math.max(leader.speedMps(0), Double.MIN_NORMAL);
            }
        }
        if (watchesLeader() && pointsReadyInS > 0) {
            double runOnS = Math.min(pointsReadyInS, Float.MAX_VALUE) + leadS();
            double capMps = JunctionSpacing.arrivingSpeedMps(
                    targetM - marginM() - estimate.frontM(), brakeMps2(train, orders, targetM), runOnS);
            orders.speedCapMps = Math.min(orders.speedCapMps, capMps);
        }
    }

    private void beginIfDue(
            GroundLink.Order order, LeaderForecast leader, double headStopsAtM, TrainOnLine train, Orders orders) {
        double frontM = estimate.frontM();
        if (!Double.isNaN(order.slipAtM()) && !(order.holdAtM() < order.slipAtM())) {
            double brakingM = JunctionSpacing.divergingGapM(
                    estimate.speedMps(), brakeMps2(train, orders, order.slipAtM()), marginM(), leadS(), 0);
            slipping = true;
            targetM = frontM + brakingM >= order.slipAtM() ? order.slipAtM() : Double.NaN;
        } else if (!Double.isNaN(order.holdAtM()) && !(headStopsAtM <= order.holdAtM())) {
            double brakeMps2 = brakeMps2(train, orders, order.holdAtM());
            double leaderMps = leader.speedMps(0);
            double splittingMps = leaderMps * (1 - tuning.given().getSplitSlowdown());
            double neededM = JunctionSpacing.divergingGapM(
                    splittingMps,
                    brakeMps2,
                    marginM(),
                    order.pointsTimeS() + leadS(),
                    order.clearAtM() - order.holdAtM());
            double lengthM = JunctionSpacing.splittingLengthM(
                    leaderMps, splittingMps, brakeMps2, neededM - (leader.minRearM(0) - frontM));
            // Slowing takes effect a little after it is ordered; and once the leader's front is on the points, it is
            // time.
            double leaderAtM = leader.minRearM(EASING_SETTLINGS * tuning.settleS());
            boolean due = leaderAtM + lengthM >= order.clearAtM() || leaderAtM + leader.lengthM() >= order.holdAtM();
            slipping = false;
            targetM = due ? order.holdAtM() : Double.NaN;
        }
    }

    private double marginM() {
        return estimate.aheadM() + estimate.driftToComeM() + tuning.given().getStopToleranceM();
    }

    /** How long before its braking curve a train wants its authority: to react, to ease off, and to smooth its arrival. */
    private double leadS() {
        return tuning.reactionS() + tuning.delayS() + EASING_SETTLINGS * tuning.settleS() + reportPeriodS;
    }

    private double brakeMps2(TrainOnLine train, Orders orders, double towardsM) {
        return SpeedPlanner.brakeMps2(train, orders, estimate.frontM(), towardsM);
    }
}
