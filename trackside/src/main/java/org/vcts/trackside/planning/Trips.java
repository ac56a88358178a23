package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Makes trips. Trains that drive the same stage in the same way share the leg, so that what was worked out for it is kept. */
final class Trips {
    private record Driven(Stage stage, Style style) {}

    private final Problem problem;
    private final Driving driving;
    private final List<List<Stage>> stages;
    private final Map<Driven, Leg> legs = new HashMap<>();
    private final Map<List<Stage>, List<Leg>> saving = new HashMap<>();

    Trips(Problem problem, Driving driving) {
        this.problem = problem;
        this.driving = driving;
        stages = Berths.stagesOf(problem, driving);
    }

    Trip fastest(int train) {
        return driven(
                train, Collections.nCopies(problem.trains().get(train).calls().size() - 1, Style.FASTEST));
    }

    /** With a style for each stage in service. */
    Trip driven(int index, List<Style> styles) {
        Problem.Train train = problem.trains().get(index);
        Iterator<Style> next = styles.iterator();
        List<Leg> own = new ArrayList<>();
        for (Stage stage : stages.get(index)) {
            own.add(legs.computeIfAbsent(new Driven(stage, stage.inService() ? next.next() : Style.FASTEST), key -> {
                SpeedGrid grid = new SpeedGrid(train, stage, key.style(), driving);
                return new Leg(grid, grid.fastestMps);
            }));
        }
        return new Trip(train, own, driving.smoothingS(train.unit()));
    }

    Trip savingEnergy(int index) {
        Trip fastest = fastest(index);
        Iterator<Leg> slower = saving.computeIfAbsent(
                        stages.get(index).stream().filter(Stage::inService).toList(),
                        inService -> EnergySaver.legs(
                                inService.stream()
                                        .map(stage -> new SpeedGrid(fastest.train(), stage, Style.FASTEST, driving))
                                        .toList(),
                                problem.allowance()))
                .iterator();
        List<Leg> own = new ArrayList<>();
        fastest.legs().forEach(leg -> own.add(leg.stage.inService() ? slower.next() : leg));
        return new Trip(fastest.train(), own, fastest.smoothingS());
    }
}
