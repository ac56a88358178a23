package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.proto.route.Motion;
import org.vcts.proto.wire.MotionPlan;

/** The strategic layer. docs/planning.md gives the method, and what is proven about its result. */
public final class Planner {
    private final Problem problem;
    private final BooleanSupplier outOfTime;
    private final Driving driving;
    private final Headways headways;
    private final List<Meeting> meetings;
    private final Separations separations;
    private final Trips trips;
    private final List<Trip> fastest;
    private final Bounds bounds;
    private boolean timedOut;

    private Planner(Problem problem, BooleanSupplier outOfTime) {
        this.problem = problem;
        this.outOfTime = outOfTime;
        driving = new Driving(problem.rules());
        headways = Headways.of(problem.rules());
        meetings = Meeting.of(problem);
        separations = new Separations(meetings, headways);
        trips = new Trips(problem, driving);
        fastest = IntStream.range(0, problem.trains().size())
                .mapToObj(trips::fastest)
                .toList();
        bounds = new Bounds(problem, fastest, meetings, headways, driving.startS());
        bounds.requireInTime();
    }

    /** A plan has passed {@link PlanChecker}. Once {@code outOfTime} says so, it is the best that was found by then. */
    public static Plan plan(Problem problem, BooleanSupplier outOfTime) {
        try {
            return new Planner(problem, outOfTime).plan();
        } catch (Impossible e) {
            return Plan.impossible(e.obstacle(), false);
        }
    }

    private Plan plan() {
        Timetable first = problem.allowance() > 0 ? savingEnergy() : earliest(fastest);
        Timetable found = problem.allowance() > 0 ? first : search(first);
        if (found.lateS() > 0) {
            return Plan.impossible(lateness(found), timedOut);
        }
        Optional<Timetable> timed = isOutOfTime() ? Optional.empty() : TimingProgram.best(found);
        List<Plan.Obstacle> breaches = new ArrayList<>();
        for (Timetable candidate : Stream.concat(timed.stream(), Stream.of(found, first))
                .distinct()
                .toList()) {
            Plan plan = describe(candidate, timed.filter(candidate::equals).isPresent());
            List<Plan.Obstacle> own = PlanChecker.check(problem, plan.runs());
            if (own.isEmpty()) {
                return plan;
            }
            breaches.addAll(own);
        }
        return Plan.impossible(breaches.get(0), timedOut);
    }

    private boolean isOutOfTime() {
        timedOut = timedOut || outOfTime.getAsBoolean();
        return timedOut;
    }

    private Timetable earliest(List<Trip> chosen) {
        return new Timetable(problem, chosen, separations.of(chosen), (train, leg) -> driving.startS());
    }

    /** A train that would be late gives up its allowance, and so do those before it if that is not enough. */
    private Timetable savingEnergy() {
        List<Trip> chosen = new ArrayList<>(IntStream.range(0, fastest.size())
                .mapToObj(train -> isOutOfTime() ? fastest.get(train) : trips.savingEnergy(train))
                .toList());
        Timetable timetable = earliest(List.copyOf(chosen));
        for (int train = 0; train < chosen.size(); train++) {
            for (int hurried = train; hurried >= 0 && timetable.lateS(train) > 0; hurried--) {
                chosen.set(hurried, fastest.get(hurried));
                timetable = earliest(List.copyOf(chosen));
            }
        }
        return timetable;
    }

    private Timetable search(Timetable first) {
        StyleSearch search = new StyleSearch(first, trips, this::earliest, this::isOutOfTime);
        return switch (problem.objective()) {
            // Any slower leg adds to the running time, so only lateness is a reason to look further.
            case RTMIN ->
                first.lateS() == 0
                        ? first
                        : search.improve(List.of(
                                Timetable::lateS,
                                timetable -> timetable.trips.stream()
                                        .mapToDouble(Trip::runningS)
                                        .sum()));
            case ATMIN -> search.improve(List.of(Timetable::lateS, Timetable::value));
            case NUMMAX -> {
                if (first.lateS() > 0 || first.value() > bounds.lowerBound()) {
                    search.improve(List.of(Timetable::lateS, Timetable::value, this::nextToFitS));
                }
                yield search.improve(List.of(Timetable::lateS, Timetable::value, Timetable::meanHeadwayS));
            }
        };
    }

    /** A count gives a search no slope; the first arrival after the period does. */
    private double nextToFitS(Timetable timetable) {
        return IntStream.range(0, fastest.size())
                .filter(train -> !timetable.isInPeriod(train))
                .mapToDouble(timetable::arriveS)
                .min()
                .orElse(0);
    }

    private Plan.Obstacle lateness(Timetable timetable) {
        int train = IntStream.range(0, fastest.size())
                .filter(index -> timetable.lateS(index) > 0)
                .findFirst()
                .orElseThrow();
        Problem.Train late = problem.trains().get(train);
        Optional<Separations.Separation> cause = timetable.holding(train);
        return new Plan.Obstacle(
                late.id(),
                cause.map(each -> each.between().rule()).orElse("running time"),
                "train %s must arrive by %d s, and does at %d s in the best plan found%s"
                        .formatted(
                                late.id(),
                                Math.round(late.arriveByS()),
                                (long) Math.ceil(timetable.arriveS(train)),
                                cause.map(each -> ": the rule '%s' holds it behind train %s"
                                                .formatted(
                                                        each.between().rule(),
                                                        problem.trains()
                                                                .get(each.leader())
                                                                .id()))
                                        .orElse("")),
                false);
    }

    private Plan describe(Timetable timetable, boolean timed) {
        List<Plan.Run> runs = IntStream.range(0, fastest.size())
                .mapToObj(train -> runOf(timetable, train))
                .toList();
        boolean optimal = timetable.value() <= bounds.lowerBound() + 10 * Timetable.SAME_S;
        // The least running time leaves no choice of speeds, and for given speeds the linear program is exact.
        boolean headwayOptimal = optimal && timed && problem.objective() == Problem.Objective.RTMIN;
        return new Plan(
                null,
                runs,
                Convoys.of(timetable, meetings, headways, runs),
                timetable.value(),
                bounds.lowerBound(),
                optimal,
                headwayOptimal,
                timetable.meanHeadwayS(),
                timedOut);
    }

    private Plan.Run runOf(Timetable timetable, int train) {
        Trip trip = timetable.trips.get(train);
        MotionPlan.Builder whole = MotionPlan.newBuilder();
        double energyJ = 0;
        for (int number = 0; number < trip.legs().size(); number++) {
            Leg leg = trip.legs().get(number);
            MotionPlan points = leg.motion.toWire();
            for (int point = 0; point < points.getTimeSCount(); point++) {
                double timeS = timetable.startS(train, number) + points.getTimeS(point);
                // After a dwell of no length, the two legs share a point.
                if (point > 0 || number == 0 || timeS > whole.getTimeS(whole.getTimeSCount() - 1) + Timetable.SAME_S) {
                    whole.addTimeS(timeS)
                            .addPositionM(points.getPositionM(point))
                            .addSpeedMps(points.getSpeedMps(point));
                }
            }
            energyJ += leg.stage.inService() ? leg.energyJ : 0;
        }
        List<Plan.Stand> stands = new ArrayList<>();
        for (Problem.Call call : trip.train().calls()) {
            int next = trip.firstInService() + stands.size();
            stands.add(new Plan.Stand(
                    call.station(),
                    next == 0 ? trip.startM() : trip.legs().get(next - 1).stage.toM(),
                    next == 0
                            ? Double.NaN
                            : timetable.startS(train, next - 1)
                                    + trip.legs().get(next - 1).durationS(),
                    next == trip.legs().size() ? Double.NaN : timetable.startS(train, next)));
        }
        return new Plan.Run(
                trip.train().id(),
                Motion.fromWire(whole.build()),
                stands,
                fastest.get(train).runningS(),
                energyJ);
    }
}
