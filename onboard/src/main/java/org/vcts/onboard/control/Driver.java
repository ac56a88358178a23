package org.vcts.onboard.control;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.wire.Intent;
import org.vcts.proto.wire.OnboardMission;

/** The operational layer: it makes a plan every period, and turns the plan into a demand every cycle. */
public final class Driver {
    private enum Mode {
        RUNNING,
        /** The last few centimetres, with the brake kept on so that the train stops and does not creep. */
        STOPPING,
        HOLDING
    }

    private static final double STOPPING_BRAKE_SHARE = 0.25;

    private final Monitor monitor;
    private final Tuning tuning;

    private final Estimator estimate;
    private final TractionLimit traction;
    private final Pipeline pipeline;
    private final SpeedPlanner speedPlanner;
    private final Follower distance;
    private final Plan alone;
    private final Plan plan;

    /** Ours, under any brake contract. */
    private Vehicle vehicle;

    private Mode mode = Mode.HOLDING;
    private boolean planHasLeader;
    private double heldS = Double.POSITIVE_INFINITY;
    private double planAgeS = Double.POSITIVE_INFINITY;
    private double leaderExpectedMps = Double.NaN;
    private double loadMps2;
    private double spareAccelMps2;
    private double nextStartMps2;
    private boolean planIsForEmergency;
    private int solverFallbacks;

    public Driver(OnboardMission mission, Vehicle vehicle, Tuning tuning, Estimator estimate, Monitor monitor) {
        this.monitor = monitor;
        this.tuning = tuning;
        this.vehicle = vehicle;
        this.estimate = estimate;
        traction = new TractionLimit(mission.getTraction());
        pipeline = new Pipeline(tuning);
        speedPlanner = new SpeedPlanner(tuning, estimate, traction);
        String law = mission.getControl().getLaw();
        distance = law.equals(Laws.MPC)
                ? new DistanceController(tuning, estimate, traction, pipeline, monitor)
                : new LawFollower(Laws.named(law), tuning, estimate, traction);
        alone = new Plan(tuning);
        plan = new Plan(tuning);
    }

    /** Proposes this cycle's demand. {@link #observe} must follow, with the demand that was really given. */
    public void drive(TrainOnLine train, Orders orders, Demand demand) {
        vehicle = train.vehicle();
        planHasLeader &= orders.leader != null;
        planAgeS += estimate.elapsedS();
        heldS += estimate.elapsedS();
        boolean due = planAgeS > tuning.periodS() - tuning.cycleS() / 2;
        if (due || orders.emergency != planIsForEmergency || leaderChangedPlan(orders.leader)) {
            replan(train, orders);
            leaderExpectedMps = orders.leader == null ? Double.NaN : orders.leader.speedMps(leaderWatchedS());
        }
        // An order stands for a whole cycle, so it is taken from the middle of that cycle.
        double atS = planAgeS + tuning.cycleS() / 2;
        double accelMps2 = plan.accelMps2(0) + (plan.accelMps2(1) - plan.accelMps2(0)) * atS / tuning.periodS();
        double frontM = plan.motion().positionAtM(atS);
        double speedMps = plan.motion().speedAtMps(atS);
        loadMps2 = train.loadMps2(frontM, speedMps);
        double tractionMps2 = traction.atMps2(train, frontM, speedMps);
        spareAccelMps2 = tractionMps2 - loadMps2 + estimate.disturbanceMps2();
        // While holding, this balances the load, so the next start has no slack to take up.
        double forceMps2 = accelMps2 + loadMps2 - estimate.disturbanceMps2();
        demand.forceMps2 = Math.max(-vehicle.serviceBrakeMps2(), Math.min(tractionMps2, forceMps2));
        demand.hold = mode != Mode.RUNNING;
        nextStartMps2 = plan.accelMps2(1);
    }

    /** Takes note of the demand as protection left it. */
    public void observe(Demand given, boolean emergency) {
        if (given.hold && estimate.bounds().atRest && mode == Mode.RUNNING) {
            mode = Mode.HOLDING;
            plan.start(estimate.frontM(), 0, 0);
            plan.rampTo(0, 0);
        }
        double forceMps2 = emergency ? -vehicle.guaranteedBrakeMps2() : given.forceMps2;
        double accelMps2 = mode == Mode.HOLDING ? 0 : forceMps2 - loadMps2;
        long cycles = Math.max(1, Math.round(estimate.elapsedS() / tuning.cycleS()));
        for (long cycle = 0; cycle < Math.min(cycles, tuning.delayCycles() + 1L); cycle++) {
            pipeline.push(accelMps2);
        }
        // The next plan starts from what was given, not from what was wished for.
        double netMps2 = Math.max(forceMps2, -vehicle.serviceBrakeMps2()) - loadMps2 + estimate.disturbanceMps2();
        double halfCycleMps2 = tuning.jerkMps3() * tuning.cycleS() / 2;
        nextStartMps2 = Math.max(netMps2 - halfCycleMps2, Math.min(netMps2 + halfCycleMps2, nextStartMps2));
    }

    /** What the orders now taking effect should give, by the declared model. */
    public double actingAccelMps2() {
        return pipeline.actingMps2();
    }

    public boolean isStanding() {
        return mode == Mode.HOLDING && estimate.bounds().atRest;
    }

    /** Whether the train stands, or could run up to the limit by its service brake and so needs nothing beyond it. */
    public boolean isClearOf(double limitM, TrainOnLine train, Orders orders) {
        return isStanding() || speedPlanner.slackM(limitM, train, orders) >= 0;
    }

    /** Whether the train is clear of whatever it is running behind, with the brakes that it plans with. */
    public boolean hasRoom(TrainOnLine train, Orders orders) {
        return isClearOf(orders.clearToM, train, orders)
                && (orders.leader == null || (planHasLeader && distance.hasRoom()));
    }

    public double spareAccelMps2() {
        return spareAccelMps2;
    }

    /** By how much the gap to the leader exceeded its target at the last plan; NaN if that had no leader. */
    public double gapSurplusM() {
        return planHasLeader ? distance.surplusM() : Double.NaN;
    }

    public int solverFallbacks() {
        return solverFallbacks;
    }

    /** Adds the expected motion, from when the plan was made to its end. */
    public void describePlan(Intent.Builder intent) {
        double stepS = tuning.periodS();
        intent.setStepS(stepS);
        if (mode == Mode.HOLDING) {
            return;
        }
        intent.setPlanAgeS(planAgeS);
        int steps = tuning.steps() + (int) (tuning.delayS() / stepS);
        double fromMps = expectedMps(0);
        for (int step = 1; step <= steps; step++) {
            double toMps = expectedMps(step * stepS);
            intent.addAccelMps2((float) ((toMps - fromMps) / stepS));
            fromMps = toMps;
        }
    }

    /** Waiting for the next period would add to the delay at every unit of a convoy. */
    private boolean leaderChangedPlan(@Nullable LeaderForecast leader) {
        double noticedMps = tuning.jerkMps3() * tuning.periodS() * tuning.settleS();
        return leader != null
                && Math.abs(leader.speedMps(leaderWatchedS() - planAgeS) - leaderExpectedMps) > noticedMps;
    }

    private double leaderWatchedS() {
        return tuning.delayS() + 3 * tuning.settleS();
    }

    private double expectedMps(double timeS) {
        return timeS < tuning.delayS()
                ? pipeline.motion().speedAtMps(timeS)
                : plan.motion().speedAtMps(timeS - tuning.delayS());
    }

    private void replan(TrainOnLine train, Orders orders) {
        planAgeS = 0;
        planIsForEmergency = orders.emergency;
        if (mode == Mode.STOPPING && estimate.bounds().atRest) {
            mode = Mode.HOLDING;
            heldS = 0;
        } else if (mode == Mode.HOLDING && !estimate.bounds().atRest) {
            // A unit that has restarted finds itself moving.
            mode = Mode.STOPPING;
        }
        pipeline.predict(estimate.frontM(), estimate.speedMps(), estimate.disturbanceMps2());
        boolean holding = mode == Mode.HOLDING;
        double startM = holding ? estimate.frontM() : pipeline.motion().endM();
        double startMps = holding ? 0 : pipeline.motion().endSpeedMps();
        double startMps2 = holding ? 0 : nextStartMps2;
        if (orders.emergency) {
            mode = holding ? Mode.HOLDING : Mode.STOPPING;
            heldS = 0;
            plan.start(startM, startMps, holding ? 0 : -vehicle.maxBrakeMps2() - loadMps2);
            plan.rampTo(0, 0);
            return;
        }
        alone.start(startM, startMps, startMps2);
        speedPlanner.complete(alone, train, orders);
        choosePlan(train, orders);
        mode = nextMode(orders, startMps);
        if (mode != Mode.RUNNING) {
            plan.startAs(alone);
            double stoppingMps2 = Math.min(startMps2, -STOPPING_BRAKE_SHARE * vehicle.serviceBrakeMps2());
            plan.rampTo(holding ? 0 : stoppingMps2, tuning.jerkMps3());
        }
    }

    private void choosePlan(TrainOnLine train, Orders orders) {
        planHasLeader = orders.leader != null;
        if (orders.leader == null) {
            plan.startAs(alone);
            for (int step = 1; !plan.isComplete(); step++) {
                plan.extend(alone.accelMps2(step));
            }
            return;
        }
        monitor.start(Monitor.Part.SOLVER);
        boolean solved = distance.replan(plan, alone, train, orders.leader, orders);
        monitor.stop(Monitor.Part.SOLVER);
        if (!solved) {
            // With no answer, the one plan that needs no reasoning about the leader is to brake.
            solverFallbacks++;
            plan.startAs(alone);
            plan.rampTo(-vehicle.serviceBrakeMps2() - loadMps2, tuning.jerkMps3());
        }
    }

    private Mode nextMode(Orders orders, double startMps) {
        // A follower has no mark to hit, and would otherwise creep after every flicker of its sensors.
        double bandM = orders.leader == null
                ? tuning.given().getStopToleranceM() / 4
                : Math.max(tuning.given().getStopToleranceM(), tuning.given().getStandstillGapM()) / 8;
        double toMarkM = orders.stopAtM - plan.motion().positionAtM(0);
        if (toMarkM > tuning.given().getStopToleranceM() / 2) {
            // However slowly the last of the way goes, it must be gone.
            bandM = Math.min(bandM, toMarkM / 8);
        }
        double travelM = plan.motion().travelM();
        boolean worthMoving = travelM > 2 * bandM && !orders.stay;
        return switch (mode) {
            case RUNNING -> travelM < bandM || (startMps == 0 && plan.accelMps2(1) <= 0) ? Mode.STOPPING : Mode.RUNNING;
            case STOPPING -> worthMoving && startMps > 0 ? Mode.RUNNING : Mode.STOPPING;
            case HOLDING -> worthMoving && mayStart(orders) ? Mode.RUNNING : Mode.HOLDING;
        };
    }

    private boolean mayStart(Orders orders) {
        return plan.accelMps2(1) > 0 && heldS > tuning.reactionS() && (orders.leader == null || distance.hasRoom());
    }
}
