package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vcts.proto.route.Route;

/**
 * Where each train stands. Under protection, trains that may couple fill a platform in their order, each behind the one
 * before; the rest queue before the origin and draw up, and all but the last at a terminus make room again. The published
 * rules know no platforms: every train stands at the mark.
 */
final class Berths {
    /** Positions along two routes differ by rounding. */
    static final double SAME_M = 1e-6;

    private static final int APPROACH_SPEEDS = 200;

    /** @param place 0 at the mark */
    private record Berth(double atM, int place) {}

    private final Problem problem;
    private final Driving driving;
    private final List<List<Berth>> berths = new ArrayList<>();
    private final List<Double> startsM = new ArrayList<>();

    private Berths(Problem problem, Driving driving) {
        this.problem = problem;
        this.driving = driving;
    }

    /** For each train. Throws {@link Impossible} if one is longer than a platform. */
    static List<List<Stage>> stagesOf(Problem problem, Driving driving) {
        Berths layout = new Berths(problem, driving);
        IntStream.range(0, problem.trains().size()).forEach(layout::place);
        return IntStream.range(0, problem.trains().size())
                .mapToObj(layout::stages)
                .toList();
    }

    private void place(int index) {
        Problem.Train train = problem.trains().get(index);
        List<Berth> own = new ArrayList<>();
        double startM = train.calls().get(0).markM();
        for (Problem.Call call : train.calls()) {
            if (!(problem.rules() instanceof Rules.Protection rules)) {
                own.add(new Berth(call.markM(), 0));
                continue;
            }
            if (train.unit().lengthM() > call.platformM()) {
                throw new Impossible(
                        train,
                        "platform",
                        "is %d m long, and the platform at %s only %d m"
                                .formatted(
                                        Math.round(train.unit().lengthM()),
                                        call.station(),
                                        Math.round(call.platformM())));
            }
            int before = neighbour(index, call, -1);
            Berth berth = before < 0
                    ? new Berth(call.markM(), 0)
                    : behind(
                            rules,
                            train,
                            call,
                            before,
                            own.isEmpty()
                                    ? Double.NEGATIVE_INFINITY
                                    : own.get(own.size() - 1).atM());
            if (own.isEmpty() && before >= 0) {
                Problem.Train ahead = problem.trains().get(before);
                boolean atPlatform = berth.place() > 0
                        && startsM.get(before) == berths.get(before).get(0).atM();
                startM = atPlatform
                        ? berth.atM()
                        : startsM.get(before)
                                - ahead.unit().lengthM()
                                - gapM(rules, train, ahead, startsM.get(before), 0);
            }
            own.add(berth);
        }
        berths.add(own);
        startsM.add(startM);
    }

    private Berth behind(Rules.Protection rules, Problem.Train train, Problem.Call call, int before, double previousM) {
        Problem.Train ahead = problem.trains().get(before);
        int theirs = sameCall(train, call, ahead);
        if (theirs < 0 || !problem.couples(train, ahead)) {
            return new Berth(call.markM(), 0);
        }
        Berth taken = berths.get(before).get(theirs);
        double rearM = call.markM()
                - (ahead.calls().get(theirs).markM() - taken.atM())
                - ahead.unit().lengthM();
        double atM = Math.floor(10
                        * (rearM
                                - gapM(
                                        rules,
                                        train,
                                        ahead,
                                        rearM,
                                        train.unit().data().getMaxSpeedMps())))
                / 10;
        Route route = train.path().route();
        int leg = legOf(train, call);
        double trackM = leg == 0
                ? Double.NEGATIVE_INFINITY
                : route.startOfM(leg)
                        + train.path()
                                .crossingAt(route.startOfM(leg))
                                .map(crossing -> crossing.points().getClearanceM())
                                .orElse(0.0)
                        + SafeDistance.marginM(rules);
        boolean fits =
                atM - train.unit().lengthM() >= Math.max(call.markM() - call.platformM(), Math.max(trackM, previousM));
        return fits && taken.place() + 1 < problem.mostAtPlatform()
                ? new Berth(atM, taken.place() + 1)
                : new Berth(call.markM(), 0);
    }

    /** Behind a standing train, so that one which brakes to there from up to this speed is never checked. */
    private double gapM(Rules.Protection rules, Problem.Train train, Problem.Train ahead, double atM, double fromMps) {
        Unit unit = train.unit();
        List<SafeDistance> distances = fromMps == 0
                ? List.of(SafeDistance.absolute(rules, train.path(), unit, ahead.unit()))
                : SafeDistance.relative(rules, train.path(), unit, ahead.path(), ahead.unit());
        double brakeMps2 = driving.brakeMps2(unit, 0, Double.POSITIVE_INFINITY);
        double mostM = 0;
        for (int step = 0; step <= APPROACH_SPEEDS; step++) {
            double speedMps = fromMps * step / APPROACH_SPEEDS;
            for (SafeDistance distance : distances) {
                mostM = Math.max(
                        mostM,
                        distance.reachM().applyAsDouble(atM - speedMps * speedMps / (2 * brakeMps2), speedMps) - atM);
            }
        }
        return mostM + rules.control().getStandstillGapM();
    }

    private List<Stage> stages(int index) {
        Problem.Train train = problem.trains().get(index);
        List<Berth> own = berths.get(index);
        List<Stage> stages = new ArrayList<>();
        if (startsM.get(index) < own.get(0).atM()) {
            stages.add(new Stage(
                    train.unit(), train.path(), startsM.get(index), own.get(0).atM(), true, false));
        }
        for (int call = 1; call < own.size(); call++) {
            stages.add(new Stage(
                    train.unit(),
                    train.path(),
                    own.get(call - 1).atM(),
                    own.get(call).atM(),
                    true,
                    true));
        }
        if (problem.rules() instanceof Rules.Protection && !staysAtTerminus(index)) {
            stages.add(new Stage(
                    train.unit(),
                    train.path(),
                    own.get(own.size() - 1).atM(),
                    train.path().clearM(),
                    false,
                    false));
        }
        return stages;
    }

    private boolean staysAtTerminus(int index) {
        Problem.Train train = problem.trains().get(index);
        Problem.Call terminus = train.calls().get(train.calls().size() - 1);
        int next = neighbour(index, terminus, 1);
        if (next < 0) {
            return true;
        }
        int theirs = sameCall(train, terminus, problem.trains().get(next));
        return theirs == berths.get(next).size() - 1
                && berths.get(next).get(theirs).place() > 0
                && staysAtTerminus(next);
    }

    /** The train before or after this one on the track of the call; -1 if there is none. */
    private int neighbour(int index, Problem.Call call, int direction) {
        Problem.Train train = problem.trains().get(index);
        int track = train.path().route().trackOf(legOf(train, call));
        for (int other = index + direction;
                other >= 0 && other < problem.trains().size();
                other += direction) {
            if (problem.trains().get(other).path().legOn(track) >= 0) {
                return other;
            }
        }
        return -1;
    }

    /** The other train's call at the same mark; -1 if it has none. */
    private static int sameCall(Problem.Train train, Problem.Call call, Problem.Train other) {
        Route route = train.path().route();
        int leg = legOf(train, call);
        double theirsM = other.path().route().startOfM(other.path().legOn(route.trackOf(leg)))
                + call.markM()
                - route.startOfM(leg);
        return IntStream.range(0, other.calls().size())
                .filter(theirs -> Math.abs(other.calls().get(theirs).markM() - theirsM) < SAME_M)
                .findFirst()
                .orElse(-1);
    }

    /** A mark at the very end of a track belongs to that track. */
    private static int legOf(Problem.Train train, Problem.Call call) {
        return train.path().route().legAt(call.markM() - SAME_M);
    }
}
