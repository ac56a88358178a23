package org.vcts.rig.plan;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.Problem;
import org.vcts.trackside.planning.Rules;

/** The content of {@code plan.json}. docs/planning.md explains the fields. */
public record PlanResult(
        String format,
        String name,
        boolean feasible,
        Plan.@Nullable Obstacle problem,
        String signalling,
        String rules,
        String objective,
        @Nullable Double value,
        @Nullable Double lowerBound,
        boolean optimal,
        @Nullable Double meanHeadwayS,
        boolean headwayOptimal,
        boolean timedOut,
        double wallS,
        @Nullable Double occupationS,
        @Nullable Double energyKwh,
        List<Stretch> sections,
        List<TrainRun> trains,
        List<Plan.Convoy> convoys) {
    public static final String FORMAT = "vcts-plan/1";
    private static final double JOULES_PER_KWH = 3.6e6;

    /** Between two successive calls: from the first departure into it to the last arrival from it. */
    public record Stretch(String from, String to, int trains, double occupationS) {}

    public record TrainRun(
            String id,
            double departS,
            double arriveS,
            double runningS,
            double fastestS,
            double energyKwh,
            List<Call> calls) {}

    public record Call(
            String station,
            double atM,
            @Nullable Double arriveS,
            @Nullable Double departS) {}

    public static PlanResult of(Task task, Plan plan, double wallS) {
        Problem problem = task.problem();
        List<TrainRun> trains = plan.runs().stream()
                .map(run -> new TrainRun(
                        run.train(),
                        rounded(run.departS()),
                        rounded(run.arriveS()),
                        rounded(run.arriveS() - run.departS()),
                        rounded(run.fastestS()),
                        rounded(run.energyJ() / JOULES_PER_KWH),
                        run.stands().stream()
                                .map(stand -> new Call(
                                        stand.station(),
                                        rounded(stand.atM()),
                                        orNull(stand.arriveS()),
                                        orNull(stand.departS())))
                                .toList()))
                .toList();
        double occupationS = plan.runs().stream()
                        .mapToDouble(Plan.Run::arriveS)
                        .max()
                        .orElse(Double.NaN)
                - plan.runs().stream().mapToDouble(Plan.Run::departS).min().orElse(Double.NaN);
        return new PlanResult(
                FORMAT,
                task.name(),
                plan.obstacle() == null,
                plan.obstacle(),
                task.lineUp().settings().signalling().label(),
                problem.rules() instanceof Rules.Protection ? "protection" : "published",
                problem.objective().name().toLowerCase(Locale.ROOT),
                orNull(plan.value()),
                orNull(plan.lowerBound()),
                plan.optimal(),
                orNull(plan.meanHeadwayS()),
                plan.headwayOptimal(),
                plan.timedOut(),
                rounded(wallS),
                orNull(occupationS),
                trains.isEmpty()
                        ? null
                        : rounded(
                                trains.stream().mapToDouble(TrainRun::energyKwh).sum()),
                sectionsOf(plan),
                trains,
                plan.convoys().stream()
                        .map(each -> new Plan.Convoy(
                                each.follower(),
                                each.leader(),
                                each.fromS(),
                                each.toS(),
                                rounded(each.fromM()),
                                rounded(each.toM())))
                        .toList());
    }

    /** In the order in which the trains first use them. */
    private static List<Stretch> sectionsOf(Plan plan) {
        Map<List<String>, DoubleSummaryStatistics> timesS = new LinkedHashMap<>();
        for (Plan.Run run : plan.runs()) {
            for (int call = 1; call < run.stands().size(); call++) {
                DoubleSummaryStatistics seen = timesS.computeIfAbsent(
                        List.of(
                                run.stands().get(call - 1).station(),
                                run.stands().get(call).station()),
                        ends -> new DoubleSummaryStatistics());
                seen.accept(run.stands().get(call - 1).departS());
                seen.accept(run.stands().get(call).arriveS());
            }
        }
        return timesS.entrySet().stream()
                .map(each -> new Stretch(
                        each.getKey().get(0),
                        each.getKey().get(1),
                        (int) each.getValue().getCount() / 2,
                        rounded(each.getValue().getMax() - each.getValue().getMin())))
                .toList();
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : rounded(value);
    }

    private static double rounded(double value) {
        return Math.round(value * 1e3) / 1e3;
    }
}
