package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vcts.proto.route.Motion;

/**
 * Verifies a plan against its problem. It has only the finished motions, and steps through them; of the planner it shares
 * nothing but the statement of the rules.
 */
public final class PlanChecker {
    private static final double STEP_S = 0.5;
    private static final double TIME_SLACK_S = 0.02;
    /** A thinned motion is off its exact speed by up to this share of the top speed. */
    private static final double SPEED_SLACK = 1e-3;

    private final Problem.Train train;
    private final Plan.Run run;
    private final boolean protection;

    private PlanChecker(Problem.Train train, Plan.Run run, boolean protection) {
        this.train = train;
        this.run = run;
        this.protection = protection;
    }

    /** The first breach by each train, alone and behind others. The runs are in the order of the trains. */
    public static List<Plan.Obstacle> check(Problem problem, List<Plan.Run> runs) {
        List<Plan.Obstacle> breaches = new ArrayList<>();
        for (int index = 0; index < runs.size(); index++) {
            PlanChecker checker = new PlanChecker(
                    problem.trains().get(index), runs.get(index), problem.rules() instanceof Rules.Protection);
            checker.calls().or(checker::running).ifPresent(breaches::add);
            new HeadwayChecker(problem, runs, index).firstBreach().ifPresent(breaches::add);
        }
        return breaches;
    }

    static Optional<Plan.Obstacle> breach(Problem.Train train, String rule, String what, double timeS) {
        return Optional.of(new Plan.Obstacle(
                train.id(),
                rule,
                "train %s %s at %d s, against the rule '%s'".formatted(train.id(), what, Math.round(timeS), rule),
                false));
    }

    private Optional<Plan.Obstacle> calls() {
        if (run.stands().size() != train.calls().size()) {
            return breach(
                    train, "calls", "does not make all its calls", run.motion().startS());
        }
        for (int index = 0; index < train.calls().size(); index++) {
            Problem.Call call = train.calls().get(index);
            Plan.Stand stand = run.stands().get(index);
            double fromS =
                    index == 0 && Double.isNaN(stand.arriveS()) ? run.motion().startS() : stand.arriveS();
            double toS = index + 1 == train.calls().size() && Double.isNaN(stand.departS())
                    ? run.motion().endS()
                    : stand.departS();
            double slackM = 1e-3 * train.unit().lengthM();
            if (!(Math.abs(run.motion().positionM(fromS) - stand.atM()) < slackM
                    && Math.abs(run.motion().positionM(toS) - stand.atM()) < slackM
                    && run.motion().speedMps(fromS) < slackM)) {
                return breach(train, "calls", "does not stand at " + call.station(), fromS);
            }
            double backM = call.markM() - stand.atM();
            if (backM < -slackM
                    || backM > (protection ? call.platformM() - train.unit().lengthM() : 0) + slackM) {
                return breach(train, "platform", "stands off the platform of " + call.station(), fromS);
            }
            if (stand.departS() - stand.arriveS() < call.dwellS() - TIME_SLACK_S) {
                return breach(train, "dwell", "leaves " + call.station(), toS);
            }
        }
        if (run.departS() < train.earliestS() - TIME_SLACK_S) {
            return breach(train, "earliest", "leaves", run.departS());
        }
        return run.arriveS() > train.arriveByS() + TIME_SLACK_S
                ? breach(train, "arrive by", "arrives", run.arriveS())
                : Optional.empty();
    }

    private Optional<Plan.Obstacle> running() {
        Unit unit = train.unit();
        Motion motion = run.motion();
        double slackMps = SPEED_SLACK * unit.data().getMaxSpeedMps();
        // Over several steps, so that the slack in speed is little in acceleration.
        double spanS = 4 * STEP_S;
        for (int step = 0; motion.startS() + step * STEP_S < motion.endS(); step++) {
            double timeS = motion.startS() + step * STEP_S;
            double frontM = motion.positionM(timeS);
            double laterM = motion.positionM(timeS + spanS);
            double speedMps = motion.speedMps(timeS);
            double laterMps = motion.speedMps(timeS + spanS);
            double limitMps = Math.min(
                    unit.data().getMaxSpeedMps(),
                    train.path().limitMps().least(frontM - (protection ? unit.lengthM() : 0), frontM));
            double slowestMps = Math.min(speedMps, laterMps);
            double gravityMps2 =
                    Math.min(unit.gravityMps2(train.path(), frontM), unit.gravityMps2(train.path(), laterM));
            double gripMps2 = Math.max(unit.gripMps2(train.path(), frontM), unit.gripMps2(train.path(), laterM));
            double spareMps2 = unit.tractionMps2(slowestMps, gripMps2) - unit.resistanceMps2(slowestMps) - gravityMps2;
            double brakeMps2 = unit.serviceBrakeMps2()
                    + (protection
                            ? Math.max(unit.gravityMps2(train.path(), frontM), unit.gravityMps2(train.path(), laterM))
                                    + unit.resistanceMps2(speedMps)
                            : 0);
            if (speedMps > limitMps + slackMps) {
                return breach(train, "speed limit", "runs too fast", timeS);
            }
            if (motion.movesAt(timeS + spanS) && laterMps - speedMps > spareMps2 * spanS + 2 * slackMps) {
                return breach(train, "traction", "gains too much speed", timeS);
            }
            if (speedMps - laterMps > brakeMps2 * spanS + 2 * slackMps) {
                return breach(train, "braking", "loses too much speed", timeS);
            }
        }
        return Optional.empty();
    }
}
