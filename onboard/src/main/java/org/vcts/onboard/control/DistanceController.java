package org.vcts.onboard.control;

import java.util.Arrays;
import org.vcts.onboard.control.qp.ProblemWatcher;
import org.vcts.onboard.control.qp.QpSolver;
import org.vcts.onboard.control.qp.QuadraticProgram;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Choice;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.proto.node.Monitor;

/**
 * Model-predictive distance control. It keeps the train just outside protection's envelope all along the horizon, with
 * the leader's plan fed forward. The envelope is made linear about the last plan, and one quadratic program is solved
 * each period.
 *
 * <p>Distances are divided by the clearance that a unit of speed costs, so every term is a speed, and one set of
 * weights serves any train at any speed.
 */
final class DistanceController implements Follower {
    private static final int SEPARATION_SLACK = Knots.COUNT;
    private static final int SPEED_SLACK = Knots.COUNT + 1;
    private static final int VARIABLES = Knots.COUNT + 2;
    private static final int ROWS_PER_KNOT = 9;
    private static final double SLACK_WEIGHT = 1e4;
    /** A larger error pulls no harder than this many settling times of service braking, so the limits keep their say. */
    private static final double LARGEST_ERROR_SETTLINGS = 4;
    /** The share of the reserve that is a limit; the rest is only aimed for. */
    private static final double RESERVE_KEPT = 0.5;

    private final Tuning tuning;
    private final Estimator estimate;
    private final TractionLimit traction;
    private final Pipeline pipeline;
    private final EnvelopeProbe envelope;
    private final Knots knots;
    private final QuadraticProgram problem = new QuadraticProgram(VARIABLES, ROWS_PER_KNOT * Knots.COUNT);
    private final QpSolver solver;
    private final ProblemWatcher watcher;
    private final Knots.Response[] whenActing = new Knots.Response[Knots.COUNT + 1];
    private final Knots.Response[] whenOrdered = new Knots.Response[Knots.COUNT + 1];
    private final Knots.Response[] stillCounted = new Knots.Response[Knots.COUNT + 1];
    private final double[] accelMps2 = new double[Knots.COUNT + 1];
    private final double[] coefficients = new double[VARIABLES];

    /** The last blend's value at the last plan. */
    private double nominal;

    private int rows;
    private double serviceBrakeMps2;
    private double brakeShare;
    private double surplusM;
    private boolean hasRoom;

    DistanceController(Tuning tuning, Estimator estimate, TractionLimit traction, Pipeline pipeline, Monitor monitor) {
        watcher = monitor instanceof ProblemWatcher given ? given : posed -> {};
        this.tuning = tuning;
        this.estimate = estimate;
        this.traction = traction;
        this.pipeline = pipeline;
        envelope = new EnvelopeProbe(tuning, estimate);
        knots = new Knots(tuning);
        solver = new QpSolver(VARIABLES, tuning.given().getMaxIterations());
        double timeoutS = tuning.given().getCommandTimeoutS();
        Arrays.setAll(whenActing, knot -> knots.responseAt(knots.timeS(knot)));
        Arrays.setAll(whenOrdered, knot -> knots.responseAt(knots.timeS(knot) - tuning.delayS()));
        Arrays.setAll(stillCounted, knot -> knots.responseAt(knots.timeS(knot) - timeoutS));
    }

    @Override
    public boolean replan(Plan plan, Plan alone, TrainOnLine train, LeaderForecast leader, Orders orders) {
        serviceBrakeMps2 = orders.serviceBrakeMps2;
        brakeShare = orders.brakeShare;
        accelMps2[0] = alone.accelMps2(0);
        for (int knot = 1; knot <= Knots.COUNT; knot++) {
            accelMps2[knot] = plan.accelMps2(knots.step(knot) + 1);
        }
        double cruiseMps2 = Choice.max(0, loadMps2(train, estimate.frontM(), estimate.speedMps()));
        envelope.place(leader, 0, estimate.frontM(), estimate.speedMps());
        envelope.probe(train, cruiseMps2);
        surplusM = envelope.surplusM() - envelope.perAccelS2() * Choice.max(0, pipeline.actingMps2());
        hasRoom = envelope.clearanceM() >= RESERVE_KEPT * envelope.reserveM();

        problem.clear();
        rows = 0;
        for (int knot = 1; knot <= Knots.COUNT; knot++) {
            addKnot(knot, alone, train, leader);
        }
        double horizonS = knots.timeS(Knots.COUNT);
        problem.hessian.add(SEPARATION_SLACK, SEPARATION_SLACK, SLACK_WEIGHT * horizonS);
        problem.hessian.add(SPEED_SLACK, SPEED_SLACK, SLACK_WEIGHT * horizonS);
        watcher.posed(problem);
        if (solver.solve(problem) != QpSolver.Outcome.SOLVED) {
            return false;
        }
        for (int knot = 1; knot <= Knots.COUNT; knot++) {
            accelMps2[knot] = solver.solution(knot - 1);
        }
        plan.startAs(alone);
        knots.complete(plan, accelMps2);
        return true;
    }

    @Override
    public double surplusM() {
        return surplusM;
    }

    @Override
    public boolean hasRoom() {
        return hasRoom;
    }

    private void addKnot(int knot, Plan alone, TrainOnLine train, LeaderForecast leader) {
        Knots.Response acting = whenActing[knot];
        double inS = tuning.delayS() + acting.timeS;
        double frontM = frontM(acting, alone);
        double linearSpeedMps = speedMps(acting, alone);
        double speedMps = Choice.max(0, linearSpeedMps);
        double loadMps2 = loadMps2(train, frontM, speedMps);
        double spanS = knots.timeS(knot) - knots.timeS(knot - 1);
        double settleS = tuning.settleS();

        limitAcceleration(knot, alone, train, frontM, speedMps, loadMps2);
        // Speed and acceleration together, so that the plan cannot gain on the limit by weaving between the knots.
        blend(acting, 0, 1, acting, settleS / 2, 1);
        coefficients[SPEED_SLACK] = -1;
        double spareMps2 = alone.accelMps2(knots.step(knot)) - accelMps2[knot];
        constrainChange(alone.motion().speedAtMps(acting.timeS) - linearSpeedMps + settleS / 2 * spareMps2);
        keepServiceBrakingDistance(acting, train, leader, frontM, linearSpeedMps);

        envelope.place(leader, inS, frontM, speedMps);
        envelope.probe(train, Choice.max(0, loadMps2));
        double perSpeedS = envelope.perSpeedS();
        double scaleS = perSpeedS + settleS;
        double reversedM = perSpeedS * (speedMps - linearSpeedMps);
        double largestMps = LARGEST_ERROR_SETTLINGS * settleS * train.vehicle().serviceBrakeMps2();
        // Traction takes up clearance too, so the aim includes it wherever the last plan used some.
        double beyondCruiseMps2 = accelMps2[knot] + Choice.min(0, loadMps2);
        double perAccelS2 = beyondCruiseMps2 > 0 ? envelope.perAccelS2() : 0;
        double errorMps = (envelope.surplusM() + reversedM - perAccelS2 * beyondCruiseMps2) / scaleS;
        blend(acting, 1, perSpeedS, acting, perAccelS2, scaleS);
        problem.addSquare(spanS, coefficients, Choice.max(-largestMps, Choice.min(largestMps, errorMps)) + nominal);
        blend(acting, 1, perSpeedS, acting, 0, scaleS);
        double roomM = envelope.clearanceM() - RESERVE_KEPT * envelope.reserveM() + reversedM;
        coefficients[SEPARATION_SLACK] = -1;
        constrainChange(roomM / scaleS);

        // Protection counts traction from when it is ordered until it has died away, so it needs room at both times.
        keepRoomForTraction(acting, stillCounted[knot], train, loadMps2);
        Knots.Response ordered = whenOrdered[knot];
        envelope.place(leader, acting.timeS, frontM(ordered, alone), Choice.max(0, speedMps(ordered, alone)));
        keepRoomForTraction(ordered, acting, train, loadMps2);

        select(knot, 1);
        problem.addSquare(spanS * settleS * settleS, coefficients, leader.accelMps2(inS - tuning.reportAgeS()));
        double givenMps2 = selectChange(knot, 1);
        problem.addSquare(settleS * settleS * settleS * settleS / spanS, coefficients, givenMps2);
    }

    private void limitAcceleration(
            int knot, Plan alone, TrainOnLine train, double frontM, double speedMps, double loadMps2) {
        double reachMps2 = tuning.jerkMps3() * knots.timeS(knot);
        double brakeMps2 = Choice.min(train.vehicle().serviceBrakeMps2(), train.leastGripMps2(frontM, frontM));
        double highMps2 = traction.atMps2(train, frontM, speedMps) - loadMps2;
        if (knot == 1) {
            highMps2 = Choice.min(highMps2, alone.accelMps2(1));
        }
        // Bounds that the jerk limit puts out of reach are moved within it, so there is always a solution.
        highMps2 = Choice.max(highMps2, accelMps2[0] - reachMps2);
        double lowMps2 = Choice.min(Choice.min(-brakeMps2 - loadMps2, accelMps2[0] + reachMps2), highMps2);
        select(knot, 1);
        problem.setConstraint(rows++, coefficients, highMps2);
        select(knot, -1);
        problem.setConstraint(rows++, coefficients, -lowMps2);
        double stepMps2 = tuning.jerkMps3() * (knots.timeS(knot) - knots.timeS(knot - 1));
        for (int sign = -1; sign <= 1; sign += 2) {
            double givenMps2 = selectChange(knot, sign);
            problem.setConstraint(rows++, coefficients, stepMps2 + givenMps2);
        }
    }

    /**
     * Riding the envelope up to a slow leader would take the emergency rate, and the horizon is too short to see that.
     * So the train also stays able to stop with the service brake, behind a leader that stops as it plans to.
     */
    private void keepServiceBrakingDistance(
            Knots.Response acting, TrainOnLine train, LeaderForecast leader, double frontM, double linearSpeedMps) {
        double reportedS = tuning.delayS() + acting.timeS - tuning.reportAgeS();
        double levelMps2 = serviceBrakeMps2;
        double worstMps = estimate.maxSpeedAtMps(Choice.max(0, linearSpeedMps));
        double reachM = frontM + worstMps * worstMps / levelMps2;
        double netShare = Choice.max(
                SpeedPlanner.LEAST_BRAKE_SHARE, train.netServiceBrakeMps2(levelMps2, frontM, reachM) / levelMps2);
        double oursMps2 = brakeShare * levelMps2 * netShare;
        double leaderMps = leader.minSpeedMps(reportedS);
        double roomM = leader.minRearM(reportedS)
                + leader.rangingCreditM()
                + leaderMps * leaderMps / (2 * leader.plannedBrakeMps2() * netShare)
                - tuning.given().getStandstillGapM()
                - (frontM + estimate.aheadM() + worstMps * tuning.reactionS() + worstMps * worstMps / (2 * oursMps2));
        double perSpeedS = tuning.reactionS() + worstMps / oursMps2;
        double scaleS = perSpeedS + tuning.settleS();
        blend(acting, 1, perSpeedS, acting, 0, scaleS);
        coefficients[SEPARATION_SLACK] = -1;
        constrainChange((roomM - perSpeedS * Choice.min(0, linearSpeedMps)) / scaleS);
    }

    /** Uses the state at which the envelope was last placed. */
    private void keepRoomForTraction(Knots.Response state, Knots.Response order, TrainOnLine train, double loadMps2) {
        // Downhill, the first of any acceleration comes from easing the brake, which protection has allowed for.
        double beyondCruiseMps2 = dot(order.accel, order.lastKnot) + Choice.min(0, loadMps2);
        double countedMps2 = Choice.max(0, beyondCruiseMps2);
        envelope.probe(train, Choice.max(0, loadMps2) + countedMps2);
        double perAccelS2 = envelope.perAccelS2();
        double scaleS = envelope.perSpeedS() + tuning.settleS();
        // A lack of room that no traction would mend is another row's business.
        double roomM =
                Choice.max(envelope.clearanceM() - RESERVE_KEPT * envelope.reserveM(), -perAccelS2 * countedMps2);
        blend(state, 1, envelope.perSpeedS(), order, perAccelS2, scaleS);
        coefficients[SEPARATION_SLACK] = -1;
        constrainChange((roomM + perAccelS2 * (countedMps2 - beyondCruiseMps2)) / scaleS);
    }

    private double loadMps2(TrainOnLine train, double frontM, double speedMps) {
        return train.loadMps2(frontM, speedMps) - estimate.disturbanceMps2();
    }

    private double frontM(Knots.Response at, Plan start) {
        return at.timeS < 0
                ? pipeline.motion().positionAtM(tuning.delayS() + at.timeS)
                : start.motion().positionAtM(0)
                        + start.motion().speedAtMps(0) * at.timeS
                        + dot(at.position, at.lastKnot);
    }

    private double speedMps(Knots.Response at, Plan start) {
        return at.timeS < 0
                ? pipeline.motion().speedAtMps(tuning.delayS() + at.timeS)
                : start.motion().speedAtMps(0) + dot(at.speed, at.lastKnot);
    }

    private double dot(double[] response, int lastKnot) {
        double sum = 0;
        for (int knot = 0; knot <= lastKnot; knot++) {
            sum += response[knot] * accelMps2[knot];
        }
        return sum;
    }

    /** Sets the coefficients to a weighted sum of position, speed and acceleration, over a scale. */
    private void blend(
            Knots.Response state,
            double ofPosition,
            double ofSpeed,
            Knots.Response order,
            double ofAccel,
            double scale) {
        Arrays.fill(coefficients, 0);
        double sum = 0;
        int lastKnot = Math.max(state.lastKnot, order.lastKnot);
        for (int knot = 1; knot <= lastKnot; knot++) {
            double coefficient =
                    (ofPosition * state.position[knot] + ofSpeed * state.speed[knot] + ofAccel * order.accel[knot])
                            / scale;
            coefficients[knot - 1] = coefficient;
            sum += coefficient * accelMps2[knot];
        }
        nominal = sum;
    }

    private void select(int knot, double sign) {
        Arrays.fill(coefficients, 0);
        coefficients[knot - 1] = sign;
    }

    /** Sets the coefficients to the change from the knot before; returns the part that is given and not variable. */
    private double selectChange(int knot, double sign) {
        select(knot, sign);
        if (knot == 1) {
            return sign * accelMps2[0];
        }
        coefficients[knot - 2] = -sign;
        return 0;
    }

    /** Lets the coefficients' sum rise at most so far above its value at the last plan. */
    private void constrainChange(double room) {
        problem.setConstraint(rows++, coefficients, room + nominal);
    }
}
