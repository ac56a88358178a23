package org.vcts.rig.report;

import java.util.List;
import java.util.stream.IntStream;
import org.vcts.rig.plan.PlanResult;
import org.vcts.rig.plan.Task;
import org.vcts.trackside.planning.Plan;

/** The data of a plan's report. plan.js describes it for the script. */
public record PlanReport(PlanResult result, List<TrainPath> paths, List<Place> stations) {
    private static final int PLACES = 600;

    /** Times and speeds are at the middles of equal steps from the origin. */
    public record TrainPath(String id, double stepM, List<Double> timesS, List<Double> speedsMps) {}

    public record Place(String name, double atM) {}

    public static String html(Task task, Plan plan, PlanResult result) {
        double stepM =
                plan.runs().stream().mapToDouble(PlanReport::lengthM).max().orElse(0) / PLACES;
        List<Place> stations = task.problem().trains().stream()
                .flatMap(train -> train.calls().stream())
                .map(call -> new Place(call.station(), call.markM()))
                .distinct()
                .toList();
        return Page.PLAN.html(
                "Plan: " + result.name(),
                new PlanReport(
                        result,
                        plan.runs().stream().map(run -> pathOf(run, stepM)).toList(),
                        stations));
    }

    private static TrainPath pathOf(Plan.Run run, double stepM) {
        List<Double> timesS = IntStream.range(0, (int) Math.round(lengthM(run) / stepM))
                .mapToObj(place -> run.motion().reachesS((place + 0.5) * stepM))
                .toList();
        return new TrainPath(
                run.train(),
                stepM,
                timesS.stream().map(timeS -> Math.round(10 * timeS) / 10.0).toList(),
                timesS.stream()
                        .map(timeS -> Math.round(100 * run.motion().speedMps(timeS)) / 100.0)
                        .toList());
    }

    private static double lengthM(Plan.Run run) {
        return run.stands().get(run.stands().size() - 1).atM();
    }
}
