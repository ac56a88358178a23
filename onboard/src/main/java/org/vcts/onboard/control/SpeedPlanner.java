package org.vcts.onboard.control;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Choice;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.proto.route.Motion;
import org.vcts.proto.route.StepProfile;

/**
 * Automatic driving: the fastest plan that keeps the speed limits, stops at the next stop and stays inside protection's
 * envelope towards the end of the authority. It takes no account of a leader.
 */
public final class SpeedPlanner {
    /** A lower speed is aimed for this many settling times before its limit begins, so it is reached by then. */
    private static final double EARLY_SETTLINGS = 3;
    /** The share of the ceiling margin that is left unused whatever the speed error. */
    private static final double CEILING_RESERVE = 0.2;
    /** Where the service brake barely holds the train, plans still count on this share of it. */
    static final double LEAST_BRAKE_SHARE = 0.02;
    /** A train makes up its distance from a plan over this many settling times; faster, and each balise would cost energy. */
    private static final double CATCH_UP_SETTLINGS = 12;

    /** More limits than this within braking distance are taken as one, the lowest. */
    private static final int MAX_LIMITS = 64;

    /** A speed limit, as the front's best estimate meets it. */
    private static final class Limit {
        double capMps;
        double ceilingMps;
        double signM;
        double fromM;
        double untilM;
        double brakeMps2;
    }

    private final Tuning tuning;
    private final Estimator estimate;
    private final TractionLimit traction;
    private final ApproachLaw law;

    private final Limit[] limits = new Limit[MAX_LIMITS];

    private int limitCount;
    private double pushedMps;
    private double aheadM;
    private double stopBrakeMps2;
    private double clearBrakeMps2;

    SpeedPlanner(Tuning tuning, Estimator estimate, TractionLimit traction) {
        this.tuning = tuning;
        this.estimate = estimate;
        this.traction = traction;

        law = new ApproachLaw(tuning);
        Arrays.setAll(limits, index -> new Limit());
    }

    /** Completes a plan that has been started. */
    void complete(Plan plan, TrainOnLine train, Orders orders) {
        Trajectory motion = plan.motion();
        survey(train, orders, motion.endM(), motion.endSpeedMps());
        double stepS = tuning.periodS();
        for (int step = 1; !plan.isComplete(); step++) {
            double accelMps2 = plan.endAccelMps2();
            double speedMps = motion.endSpeedMps() + accelMps2 * stepS;
            if (speedMps <= 0 && accelMps2 < 0 && motion.endSpeedMps() > 0) {
                // The train stops within this step; easing the brake now would only make it creep.
                plan.extend(accelMps2);
                continue;
            }
            speedMps = Choice.max(0, speedMps);
            double frontM = motion.endM() + (motion.endSpeedMps() + speedMps) / 2 * stepS;
            double loadMps2 = train.loadMps2(frontM, speedMps) - estimate.disturbanceMps2();
            double spareMps2 = Choice.min(orders.spareAccelMps2, traction.atMps2(train, frontM, speedMps) - loadMps2);
            double wantedMps2 = Choice.min(
                    Choice.min(spareMps2, orders.tractionShare * spareMps2),
                    Choice.min(
                            wantedMps2(orders, frontM, speedMps, accelMps2),
                            toPlanMps2(
                                    orders.planned, orders.timeS + tuning.delayS() + step * stepS, frontM, speedMps)));
            double hardestMps2 = Choice.min(train.vehicle().serviceBrakeMps2(), train.leastGripMps2(frontM, frontM));
            plan.extend(plan.towards(Choice.max(wantedMps2, -hardestMps2 - loadMps2), tuning.jerkMps3()));
        }
    }

    private double wantedMps2(Orders orders, double frontM, double speedMps, double accelMps2) {
        double reactionS = tuning.reactionS();
        double spreadMps = estimate.maxSpeedAtMps(speedMps) - speedMps + pushedMps;
        double clearM = orders.clearToM - aheadM - tuning.given().getStopToleranceM() - frontM;
        double wantedMps2 = Choice.min(
                law.toCurveMps2(orders.stopAtM - frontM, speedMps, accelMps2, 0, stopBrakeMps2, 0, 0),
                law.toCurveMps2(clearM, speedMps, accelMps2, 0, clearBrakeMps2, spreadMps, reactionS));
        wantedMps2 = Choice.min(wantedMps2, Choice.max(-clearBrakeMps2, law.toSpeedMps2(speedMps, orders.speedCapMps)));
        for (int index = 0; index < limitCount; index++) {
            Limit limit = limits[index];
            double allowedMps2 = law.toSpeedMps2(speedMps, limit.capMps);
            if (frontM > limit.untilM || allowedMps2 >= wantedMps2) {
                continue;
            }
            // Within a limit, a cap that has just been lowered is no reason to brake harder than planned.
            double brakingMps2 = -limit.brakeMps2;
            if (frontM < limit.fromM) {
                brakingMps2 = Choice.min(
                        law.toCurveMps2(limit.fromM - frontM, speedMps, accelMps2, limit.capMps, limit.brakeMps2, 0, 0),
                        law.toCurveMps2(
                                limit.signM - frontM,
                                speedMps,
                                accelMps2,
                                limit.ceilingMps,
                                limit.brakeMps2,
                                spreadMps,
                                reactionS));
            }
            wantedMps2 = Choice.min(wantedMps2, Choice.max(allowedMps2, brakingMps2));
        }
        return wantedMps2;
    }

    /** Where the plan stands or has ended, a train that is late runs as it would without one. */
    private double toPlanMps2(@Nullable Motion planned, double atS, double frontM, double speedMps) {
        if (planned == null || !planned.movesAt(atS)) {
            return Double.POSITIVE_INFINITY;
        }
        double lateM = planned.positionM(atS) - frontM;
        double plannedMps = planned.speedMps(atS);
        double plannedMps2 = planned.accelMps2(atS);
        double targetMps = plannedMps + lateM / (CATCH_UP_SETTLINGS * tuning.settleS());
        if (lateM > 0 && plannedMps2 < 0) {
            // A late train brakes at the plan's places and not at its times, or it would stop short.
            targetMps = Choice.max(targetMps, Math.sqrt(plannedMps * plannedMps - 2 * plannedMps2 * lateM));
        }
        return Choice.max(-clearBrakeMps2, plannedMps2 + law.toSpeedMps2(speedMps, Choice.max(0, targetMps)));
    }

    /** Gathers what stays the same over one plan. */
    private void survey(TrainOnLine train, Orders orders, double frontM, double speedMps) {
        LineProfile line = train.line();
        double horizonS = tuning.steps() * tuning.periodS();
        double fastestMps = speedMps + train.vehicle().maxTractionMps2() * horizonS;
        double reachM = frontM
                + fastestMps * horizonS
                + fastestMps * fastestMps / brakeMps2(train, orders, frontM, line.endM());
        // Through the reaction time protection counts on no brake, and on the traction of any climb just left.
        double nearM = frontM + fastestMps * horizonS;
        double pushMps2 = Choice.max(0, train.greatestGravityMps2(estimate.frontM(), nearM))
                - train.leastGravityMps2(estimate.frontM(), nearM);
        pushedMps = pushMps2 * tuning.reactionS();
        aheadM = estimate.aheadM() + estimate.driftToComeM();
        stopBrakeMps2 = brakeMps2(train, orders, frontM, Choice.min(orders.stopAtM, reachM));
        clearBrakeMps2 = brakeMps2(train, orders, frontM, Choice.min(orders.clearToM, reachM));

        StepProfile signs = line.speedLimitMps();
        double behindM = orders.convoyLengthM + estimate.behindM();
        limitCount = 0;
        int last = signs.stepAt(reachM);
        for (int step = signs.stepAt(estimate.frontM() - behindM); step <= last; step++) {
            double limitMps = signs.value(step);
            double ceilingMps = line.ceilingMps().value(step);
            double capMps = Choice.max(
                    0,
                    Choice.min(
                            limitMps * orders.speedShare * (1 - estimate.odometryError()),
                            ceilingMps
                                    - estimate.speedAboveMps()
                                    - pushedMps
                                    - CEILING_RESERVE * (ceilingMps - limitMps)));
            boolean merged = limitCount == MAX_LIMITS;
            Limit limit = limits[merged ? MAX_LIMITS - 1 : limitCount++];
            limit.capMps = merged ? Choice.min(limit.capMps, capMps) : capMps;
            limit.ceilingMps = merged ? Choice.min(limit.ceilingMps, ceilingMps) : ceilingMps;
            limit.signM = merged ? limit.signM : step == 0 ? Double.NEGATIVE_INFINITY : signs.fromM(step) - aheadM;
            limit.fromM = limit.signM - limit.capMps * EARLY_SETTLINGS * tuning.settleS();
            limit.untilM = step + 1 == signs.size()
                    ? Double.POSITIVE_INFINITY
                    : signs.fromM(step + 1) + behindM + capMps * tuning.reactionS();
            limit.brakeMps2 = brakeMps2(train, orders, frontM, limit.signM);
        }
    }

    /** How far the train is short of having to brake for the limit. */
    double slackM(double limitM, TrainOnLine train, Orders orders) {
        double worstMps = estimate.maxSpeedAtMps(estimate.speedMps()) + pushedMps;
        double runOnS = tuning.reactionS() + tuning.delayS() + tuning.settleS();
        double brakingM = worstMps * worstMps / (2 * brakeMps2(train, orders, estimate.frontM(), limitM));
        return limitM - estimate.bounds().maxFrontM - estimate.driftToComeM() - worstMps * runOnS - brakingM;
    }

    /** The rate at which plans brake for a target. */
    public static double brakeMps2(TrainOnLine train, Orders orders, double frontM, double targetM) {
        double lastFrontM = frontM - orders.convoyLengthM + train.vehicle().lengthM();
        double netMps2 = train.netServiceBrakeMps2(orders.serviceBrakeMps2, lastFrontM, Choice.max(frontM, targetM));
        return orders.brakeShare * Choice.max(netMps2, LEAST_BRAKE_SHARE * orders.serviceBrakeMps2);
    }
}
