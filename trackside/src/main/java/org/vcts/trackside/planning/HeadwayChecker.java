package org.vcts.trackside.planning;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Motion;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.PointsPlan;

/** Verifies one train's distance from every train before it that shares a track or points with it. */
final class HeadwayChecker {
    private static final double STEP_S = 0.4;
    private static final double SLACK_S = 0.05;

    private final Problem problem;
    private final List<Plan.Run> runs;
    private final int index;
    private final Problem.Train train;
    private final Motion motion;

    /** A track of ours, and who was on it last. With points, who was at its end last, and needed them another way. */
    private record Ahead(
            Problem.Train train,
            Plan.Run run,
            double startM,
            double endM,
            double shiftM,
            @Nullable PointsPlan points) {}

    HeadwayChecker(Problem problem, List<Plan.Run> runs, int index) {
        this.problem = problem;
        this.runs = runs;
        this.index = index;
        train = problem.trains().get(index);
        motion = runs.get(index).motion();
    }

    Optional<Plan.Obstacle> firstBreach() {
        Route route = train.path().route();
        return IntStream.iterate(0, route::hasLeg, leg -> leg + 1)
                .boxed()
                .flatMap(leg -> Stream.concat(onTrack(leg).stream(), atPoints(leg).stream()))
                .flatMap(ahead -> (problem.rules() instanceof Rules.Protection rules
                                ? check(rules, ahead)
                                : check((Rules.Published) problem.rules(), ahead))
                        .stream())
                .findFirst();
    }

    private Optional<Ahead> onTrack(int leg) {
        Route route = train.path().route();
        for (int other = index - 1; other >= 0; other--) {
            Problem.Path path = problem.trains().get(other).path();
            int theirs = path.legOn(route.trackOf(leg));
            if (theirs >= 0) {
                return Optional.of(new Ahead(
                        problem.trains().get(other),
                        runs.get(other),
                        leg == 0 ? Double.NEGATIVE_INFINITY : route.startOfM(leg),
                        route.startOfM(leg + 1),
                        path.route().startOfM(theirs) - route.startOfM(leg),
                        null));
            }
        }
        return Optional.empty();
    }

    private Optional<Ahead> atPoints(int leg) {
        Route route = train.path().route();
        Problem.Crossing ours = train.path().crossingAt(route.startOfM(leg + 1)).orElse(null);
        for (int other = index - 1; ours != null && other >= 0; other--) {
            for (Problem.Crossing theirs : problem.trains().get(other).path().crossings()) {
                if (theirs.name().equals(ours.name())) {
                    return theirs.position() == ours.position()
                            ? Optional.empty()
                            : Optional.of(new Ahead(
                                    problem.trains().get(other),
                                    runs.get(other),
                                    route.startOfM(leg),
                                    ours.atM(),
                                    theirs.atM() - ours.atM(),
                                    ours.points()));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Plan.Obstacle> check(Rules.Protection rules, Ahead ahead) {
        PointsPlan points = ahead.points();
        Motion theirs = ahead.run().motion();
        List<SafeDistance> distances = points == null && problem.couples(train, ahead.train())
                ? SafeDistance.relative(
                        rules,
                        train.path(),
                        train.unit(),
                        ahead.train().path(),
                        ahead.train().unit())
                : List.of(SafeDistance.absolute(
                        rules, train.path(), train.unit(), ahead.train().unit()));
        for (int step = 0; motion.startS() + (step - 1) * STEP_S < motion.endS(); step++) {
            double timeS = Math.min(motion.startS() + step * STEP_S, motion.endS());
            double frontM = motion.positionM(timeS);
            for (SafeDistance distance : distances) {
                double reachM = distance.reachM().applyAsDouble(frontM, motion.speedMps(timeS));
                double thenS = timeS - distance.ageS() - (points == null ? 0 : points.getMovingTimeS()) + SLACK_S;
                double neededM = ahead.shiftM()
                        + (points == null ? Math.min(reachM, ahead.endM()) : ahead.endM() + points.getClearanceM());
                boolean applies = frontM < ahead.endM()
                        && reachM > (points == null ? ahead.startM() : ahead.endM() - points.getClearanceM());
                // Beyond the plan of a train that makes room, both are left to their controllers.
                boolean beyondPlan = ahead.run().leavesTerminus()
                        && neededM > theirs.endM() - ahead.train().unit().lengthM();
                if (applies
                        && !beyondPlan
                        && distance.clearedM().applyAsDouble(theirs.positionM(thenS), theirs.speedMps(thenS))
                                < neededM - rules.control().getStopToleranceM()) {
                    return tooClose(ahead, points == null ? distance.rule() : "points", timeS);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Plan.Obstacle> check(Rules.Published rules, Ahead ahead) {
        boolean couples = problem.couples(train, ahead.train());
        Motion theirs = ahead.run().motion();
        double fromM = Math.max(ahead.startM(), Math.max(motion.startM(), theirs.startM() - ahead.shiftM()));
        double toM = Math.min(ahead.endM(), Math.min(motion.endM(), theirs.endM() - ahead.shiftM()));
        double[] cutsM = Stream.of(
                        DoubleStream.of(fromM, toM),
                        runs.get(index).stands().stream().mapToDouble(Plan.Stand::atM),
                        ahead.run().stands().stream().mapToDouble(stand -> stand.atM() - ahead.shiftM()))
                .flatMapToDouble(Function.identity())
                .filter(atM -> atM >= fromM && atM <= toM)
                .sorted()
                .toArray();
        double pointsM = train.path().crossingAt(ahead.endM()).isPresent() ? ahead.endM() : Double.POSITIVE_INFINITY;
        double brakeMps2 = train.unit().serviceBrakeMps2();
        for (int cut = 1; cut < cutsM.length && (couples || ahead.points() == null); cut++) {
            double[] nodesM = cutsM[cut] - cutsM[cut - 1] < Berths.SAME_M
                    ? new double[0]
                    : rules.nodesM(cutsM[cut - 1], cutsM[cut], pointsM);
            for (int node = 1; node < nodesM.length; node++) {
                double[] oursS = {motion.leavesS(nodesM[node - 1]), motion.reachesS(nodesM[node])};
                double[] theirsS = {
                    theirs.leavesS(nodesM[node - 1] + ahead.shiftM()), theirs.reachesS(nodesM[node] + ahead.shiftM())
                };
                double ourMps = (nodesM[node] - nodesM[node - 1]) / (oursS[1] - oursS[0]);
                double theirMps = (nodesM[node] - nodesM[node - 1]) / (theirsS[1] - theirsS[0]);
                double spareS = (oursS[0] + oursS[1] - theirsS[0] - theirsS[1]) / 2
                        - rules.marginM() / ourMps
                        - ahead.train().unit().lengthM() / theirMps
                        + SLACK_S;
                if (ahead.points() != null) {
                    double movingS = ahead.points().getMovingTimeS();
                    boolean near = pointsM - nodesM[node]
                            <= ourMps * ourMps / (2 * brakeMps2) + ourMps * movingS + rules.marginM();
                    if (near && !(spareS >= movingS + ourMps / brakeMps2)) {
                        return tooClose(ahead, "points", oursS[0]);
                    }
                } else if (!(spareS
                        >= (!couples
                                ? ourMps / brakeMps2
                                : ourMps > theirMps
                                        ? (ourMps - theirMps) / brakeMps2
                                        : (theirMps - ourMps)
                                                / train.unit().data().getMaxTractionMps2()))) {
                    return tooClose(ahead, couples ? "relative braking" : "moving block", oursS[0]);
                }
            }
        }
        return Optional.empty();
    }

    private Optional<Plan.Obstacle> tooClose(Ahead ahead, String rule, double timeS) {
        return PlanChecker.breach(
                train, rule, "is too close behind train " + ahead.train().id(), timeS);
    }
}
