package org.vcts.rig.study;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;

/** Runs departures in closed loop. It remembers how each convoy runs with the line to itself. */
final class Trials {
    /** Fine enough for times to a tenth of a second, since they are interpolated. */
    private static final double SAMPLE_S = 0.5;

    /** A train that loses more than this against its free run is hindered. */
    static final double HINDERED_S = 2;

    /** The trips are in the order of the departures and their units. */
    record Trial(Scenario scenario, Summary summary, List<Trip> trips) {
        boolean isWhole() {
            return trips.stream().allMatch(Trip::isOver);
        }
    }

    /** The most time that a convoy has lost, and where it first became hindered; NaN if it never was. */
    record Loss(double lostS, double fromM, Service by) {
        boolean hinders() {
            return lostS > HINDERED_S;
        }
    }

    private final Study study;
    private final Staging staging;
    private final double stepM;
    private final Map<String, Trial> free = new HashMap<>();
    private final Map<String, Summary.Finding> violations = new LinkedHashMap<>();
    private final Map<String, List<Trip>> fromQueue = new HashMap<>();
    private int runs;

    Trials(Study study) {
        this.study = study;
        staging = new Staging(study);
        stepM = study.services().stream().mapToDouble(Service::lengthM).max().orElseThrow() / Trip.PLACES;
    }

    static String kindOf(List<Service> units) {
        Departure together = new Departure(units, 0);
        return IntStream.range(0, units.size())
                .mapToObj(unit -> units.get(unit).kind() + together.timeOfS(unit))
                .collect(Collectors.joining());
    }

    Study study() {
        return study;
    }

    int runs() {
        return runs;
    }

    /** The first of each kind, over all runs so far. */
    List<Summary.Finding> violations() {
        return List.copyOf(violations.values());
    }

    Trial run(List<Departure> departures) {
        Scenario scenario = staging.scenarioOf(departures);
        List<Trip> trips = departures.stream()
                .flatMap(departure -> IntStream.range(0, departure.units().size())
                        .mapToObj(unit -> new Trip(study, departure.units().get(unit), departure.timeOfS(unit), stepM)))
                .toList();
        Consumer<Snapshot> watcher = snapshot -> IntStream.range(0, trips.size())
                .forEach(train -> trips.get(train).add(snapshot.trains().get(train)));
        Summary summary = Mode.judge(
                scenario,
                new Outputs(
                        List.of(watcher), null, SAMPLE_S, () -> trips.stream().allMatch(Trip::isOver)));
        runs++;
        summary.violations().forEach(found -> violations.putIfAbsent(found.kind(), found));
        Trial trial = new Trial(scenario, summary, trips);
        if (!trial.isWhole()) {
            throw new Unfinished(
                    summary.violations().isEmpty()
                            ? "not every train reached the end of its route"
                            : summary.violations().get(0).kind() + " "
                                    + summary.violations().get(0).describe());
        }
        return trial;
    }

    Trial freeRunOf(List<Service> units) {
        return free.computeIfAbsent(kindOf(units), kind -> run(List.of(new Departure(units, 0))));
    }

    /** Of the trips that the units made in some run, against their free run. */
    Loss lossOf(List<Service> units, List<Trip> trips) {
        Loss loss = lossAgainst(freeRunOf(units).trips(), units, trips);
        List<Trip> queued = fromQueue.get(kindOf(units));
        Loss other = queued == null ? loss : lossAgainst(queued, units, trips);
        return other.lostS() < loss.lostS() ? other : loss;
    }

    /** A convoy that drew up from a queue stands a little differently, which can cost it time even on an empty line. */
    void noteFreeRunAfter(List<Service> first, List<Service> second) {
        double clearS = freeRunOf(first).trips().stream()
                .mapToDouble(trip -> trip.timeS(trip.reached() - 1))
                .max()
                .orElseThrow();
        List<Trip> trips = run(List.of(new Departure(first, 0), new Departure(second, Math.ceil(2 * clearS))))
                .trips();
        fromQueue.put(kindOf(second), trips.subList(first.size(), trips.size()));
    }

    private Loss lossAgainst(List<Trip> alone, List<Service> units, List<Trip> trips) {
        Loss loss = new Loss(0, Double.NaN, units.get(0));
        double firstS = Double.POSITIVE_INFINITY;
        for (int unit = 0; unit < units.size(); unit++) {
            Trip ours = trips.get(unit);
            Trip ideal = alone.get(unit);
            for (int place = 0; place < ideal.reached(); place++) {
                double lostS = ideal.tellsTimeAt(place) && study.measures(ideal.placeM(place))
                        ? ours.timeS(place) - ours.departS() - ideal.timeS(place) + ideal.departS()
                        : 0;
                boolean first = lostS > HINDERED_S && ours.timeS(place) < firstS;
                firstS = first ? ours.timeS(place) : firstS;
                loss = new Loss(
                        Math.max(loss.lostS(), lostS),
                        first ? ours.placeM(place) : loss.fromM(),
                        first ? units.get(unit) : loss.by());
            }
        }
        return loss;
    }

    /** A run ended before its trains had, so there is nothing to measure. */
    static final class Unfinished extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfinished(String why) {
            super(why);
        }
    }
}
