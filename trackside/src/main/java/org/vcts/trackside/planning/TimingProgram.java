package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** The best times for given trips, as two linear programs: the objective first, and then the least headway with no loss in it. */
final class TimingProgram {
    /** Among plans that are as good, the earliest. The weights of the headways add up to 1. */
    private static final double EARLY_WEIGHT = 1e-5;

    static {
        // Else ojAlgo greets on standard output, where a result may be.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final Timetable earliest;
    private final ExpressionsBasedModel model = new ExpressionsBasedModel();
    private final List<List<Variable>> starts = new ArrayList<>();
    private final Expression objective = model.addExpression();

    private TimingProgram(Timetable earliest) {
        this.earliest = earliest;
        for (int train = 0; train < earliest.trips.size(); train++) {
            addTrain(train);
        }
        for (Separations.Separation each : earliest.separations) {
            if (Double.isFinite(each.between().offsetS())) {
                apart(
                        start(each.follower(), each.followerLeg()),
                        start(each.leader(), each.leaderLeg()),
                        each.between().offsetS());
            }
        }
    }

    /** From a timetable whose trains are all as early as they can be, and in time. Empty if the solver gives no optimum. */
    static Optional<Timetable> best(Timetable earliest) {
        OptionalDouble leastValue = OptionalDouble.empty();
        if (earliest.problem.objective() == Problem.Objective.RTMIN) {
            TimingProgram first = new TimingProgram(earliest);
            first.objective.weight(1);
            Optimisation.Result result = first.model.minimise();
            if (!result.getState().isOptimal()) {
                return Optional.empty();
            }
            leastValue = OptionalDouble.of(result.getValue());
        }
        TimingProgram second = new TimingProgram(earliest);
        leastValue.ifPresent(value -> second.objective.upper(value + Timetable.SAME_S));
        return second.leastHeadway();
    }

    /** The earliest arrivals are the least in their sum and the most in the period, so those two objectives are only bounds here. */
    private void addTrain(int train) {
        Trip trip = earliest.trips.get(train);
        List<Variable> own = IntStream.range(0, trip.legs().size())
                .mapToObj(leg -> model.addVariable().lower(earliest.startS(train, leg)))
                .toList();
        starts.add(own);
        for (int leg = 1; leg < own.size(); leg++) {
            apart(own.get(leg), own.get(leg - 1), trip.spanS(leg - 1));
        }
        Problem problem = earliest.problem;
        double latestS = Math.min(
                trip.train().arriveByS(),
                switch (problem.objective()) {
                    case RTMIN -> Double.POSITIVE_INFINITY;
                    case ATMIN -> earliest.arriveS(train);
                    case NUMMAX -> earliest.isInPeriod(train) ? problem.periodS() : Double.POSITIVE_INFINITY;
                });
        int last = trip.lastInService();
        if (Double.isFinite(latestS)) {
            own.get(last).upper(earliest.startS(train, last) + Math.max(0, latestS - earliest.arriveS(train)));
        }
        if (problem.objective() == Problem.Objective.RTMIN && last > trip.firstInService()) {
            objective.set(own.get(last), 1).set(own.get(trip.firstInService()), -1);
        }
    }

    private Optional<Timetable> leastHeadway() {
        double sharedM = earliest.separations.stream()
                .mapToDouble(each -> each.between().sharedM())
                .sum();
        Expression headway = model.addExpression().weight(1);
        model.getVariables().forEach(start -> headway.set(start, EARLY_WEIGHT));
        for (Separations.Separation each : earliest.separations) {
            if (each.between().sharedM() > 0) {
                headway.add(
                                start(each.follower(), each.followerLeg()),
                                each.between().sharedM() / sharedM)
                        .add(
                                start(each.leader(), each.leaderLeg()),
                                -each.between().sharedM() / sharedM);
            }
        }
        Optimisation.Result result = model.minimise();
        // Timed afresh from the solution, so that no rule is missed by the solver's tolerance.
        return !result.getState().isOptimal()
                ? Optional.empty()
                : Optional.of(new Timetable(
                        earliest.problem,
                        earliest.trips,
                        earliest.separations,
                        (train, leg) -> Math.max(
                                earliest.startS(train, leg), result.doubleValue(model.indexOf(start(train, leg))))));
    }

    private Variable start(int train, int leg) {
        return starts.get(train).get(leg);
    }

    private void apart(Variable later, Variable earlier, double leastS) {
        model.addExpression().set(later, 1).set(earlier, -1).lower(leastS);
    }
}
