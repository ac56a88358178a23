package org.vcts.rig.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.experiment.MarginCase;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/**
 * The data of one run's report. run.js describes it for the scripts.
 *
 * @param marks events, faults and violations for the time line
 */
public record RunReport(
        Summary summary,
        String seed,
        NetworkView network,
        List<Double> timesS,
        List<Map<String, Column>> columns,
        List<RunSeries.PointsChange> pointsChanges,
        List<Mark> marks,
        List<Double> placesM,
        List<List<@Nullable Double>> headwaysS) {

    private static final Map<String, ToDoubleFunction<MarginCase.Budget>> BUDGET = new TreeMap<>(Map.of(
            "reaction", budget -> budget.reactionM() + budget.jointM(),
            "position", MarginCase.Budget::positionM,
            "speed_doubt", MarginCase.Budget::speedM,
            "brakes", MarginCase.Budget::brakesM,
            "standstill", MarginCase.Budget::standstillM));

    public record Mark(double fromS, double toS, String text, boolean alarm) {}

    public static String html(Scenario scenario, Summary summary, RunSeries series) {
        series.finish();
        Headways headways = new Headways(scenario, series);
        List<Integer> trains =
                IntStream.range(0, scenario.trains().size()).boxed().toList();
        RunReport report = new RunReport(
                summary,
                Long.toString(summary.seed()),
                NetworkView.of(scenario),
                DoubleStream.of(series.timesS()).boxed().toList(),
                trains.stream().map(train -> columnsOf(scenario, series, train)).toList(),
                series.pointsChanges(),
                marksOf(scenario, summary),
                DoubleStream.of(headways.placesM()).boxed().toList(),
                trains.stream()
                        .map(train -> rounded(headways.of(
                                train,
                                series.column(train, TrainChannel.AHEAD),
                                series.column(train, TrainChannel.GAP))))
                        .toList());
        return Page.RUN.html(summary.verdict().toUpperCase(Locale.ROOT) + ": " + summary.name(), report);
    }

    /** Runs the scenario in lockstep, for its report alone. */
    public static String html(Scenario scenario) {
        RunSeries series = new RunSeries(scenario.trains().size());
        return html(scenario, Mode.judge(scenario, Outputs.NONE.and(series)), series);
    }

    private static Map<String, Column> columnsOf(Scenario scenario, RunSeries series, int index) {
        double scale = scenario.network().scale();
        Map<String, @Nullable Column> columns = new LinkedHashMap<>();
        for (TrainChannel channel : TrainChannel.values()) {
            columns.put(
                    channel.label(),
                    Column.of(
                            series.column(index, channel),
                            channel.kind.stepAt(scale),
                            channel == TrainChannel.LEAST_GAP));
        }
        double stepM = TrainChannel.Kind.LENGTH.stepAt(scale);
        Train train = scenario.trains().get(index);
        double[] speedsMps = series.column(index, TrainChannel.SPEED);
        double[] leaders = series.column(index, TrainChannel.LEADER);
        List<MarginCase.Budget> budgets = IntStream.range(0, speedsMps.length)
                .mapToObj(step -> MarginCase.of(
                                scenario.settings(),
                                train,
                                Double.isNaN(leaders[step])
                                        ? train
                                        : scenario.trains().get((int) leaders[step]),
                                Math.max(0, speedsMps[step]))
                        .budget())
                .toList();
        columns.put(
                "absolute",
                Column.of(budgets.stream().mapToDouble(MarginCase.Budget::abdM).toArray(), stepM, false));
        BUDGET.forEach((name, part) -> columns.put(
                name,
                Column.of(
                        IntStream.range(0, leaders.length)
                                .mapToDouble(step -> Double.isNaN(leaders[step])
                                        ? Double.NaN
                                        : part.applyAsDouble(budgets.get(step)))
                                .toArray(),
                        stepM,
                        false)));
        Map<String, Column> present = new LinkedHashMap<>();
        columns.forEach((name, column) -> Optional.ofNullable(column).ifPresent(values -> present.put(name, values)));
        return present;
    }

    private static List<Mark> marksOf(Scenario scenario, Summary summary) {
        double endS = summary.simulatedS();
        Stream<Mark> events = IntStream.range(0, scenario.events().size())
                .mapToObj(index -> new Mark(
                        scenario.events().get(index).atS(),
                        Math.min(endS, scenario.events().get(index).untilS()),
                        scenario.describeEvent(index),
                        false));
        Stream<Mark> faults = summary.hardwareFaults().stream()
                .map(fault -> new Mark(fault.timeS(), fault.timeS(), fault.train() + ": drivers braked", false));
        Stream<Mark> violations = summary.violations().stream()
                .map(found -> new Mark(found.timeS(), found.timeS(), "✕ " + found.kind() + " " + found.train(), true));
        return Stream.of(events, faults, violations)
                .flatMap(Function.identity())
                .filter(mark -> mark.fromS() <= endS)
                .sorted(Comparator.comparingDouble(Mark::fromS))
                .toList();
    }

    private static List<@Nullable Double> rounded(double[] values) {
        List<@Nullable Double> list = new ArrayList<>();
        for (double value : values) {
            list.add(Double.isFinite(value) ? Double.valueOf(Math.round(value * 100) / 100.0) : null);
        }
        return list;
    }
}
