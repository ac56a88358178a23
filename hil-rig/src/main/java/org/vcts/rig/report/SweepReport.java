package org.vcts.rig.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.rig.experiment.Axis;
import org.vcts.rig.experiment.Sweep;

/** The data of a sweep's report. sweep.js describes it for the script. */
public record SweepReport(String name, List<AxisView> axes, List<Figures> measures, List<@Nullable String> violations) {

    /** The numbers are in SI units, and null unless all values are distinct quantities of one kind. */
    public record AxisView(
            String key, List<String> values, @Nullable List<Double> numbers, String unit) {}

    public record Figures(String name, List<@Nullable Double> values) {}

    public static String html(Sweep.Result result, List<Axis> axes) {
        List<Sweep.Cell> cells = result.cells();
        List<Figures> measures = new ArrayList<>();
        if (result.searched() != null) {
            Dimension kind = kindOf(cells.stream()
                            .map(Sweep.Cell::firstFail)
                            .filter(Objects::nonNull)
                            .toList())
                    .orElse(Dimension.NUMBER);
            measures.add(figures(
                    "First failing " + result.searched() + (kind.siUnit().isEmpty() ? "" : " (" + kind.siUnit() + ")"),
                    cells,
                    cell -> cell.firstFail() == null
                            ? null
                            : Double.valueOf(kind.parse(cell.firstFail()).orElse(0))));
        }
        measures.addAll(List.of(
                figures("Settled gap (m)", cells, Sweep.Cell::settledGapM),
                figures("Least gap (m)", cells, Sweep.Cell::minGapM),
                figures("Headway (s)", cells, Sweep.Cell::headwayS),
                figures("Yardstick (m)", cells, Sweep.Cell::yardstickM),
                figures("Brake-now margin (m)", cells, Sweep.Cell::minBrakeNowMarginM),
                figures("Interventions (count)", cells, cell -> (double) cell.interventions())));
        measures.removeIf(figures -> figures.values().stream().allMatch(Objects::isNull));
        List<@Nullable String> violations = new ArrayList<>();
        cells.forEach(cell -> violations.add(cell.violation()));
        return Page.SWEEP.html(
                "Sweep: " + result.name(),
                new SweepReport(
                        result.name(), axes.stream().map(SweepReport::viewOf).toList(), measures, violations));
    }

    private static AxisView viewOf(Axis axis) {
        Optional<Dimension> kind = kindOf(axis.values());
        List<Double> numbers = kind.map(found -> axis.values().stream()
                        .map(value -> found.parse(value).orElseThrow())
                        .toList())
                .orElse(List.of());
        return Set.copyOf(numbers).size() == axis.values().size()
                ? new AxisView(
                        axis.key(), axis.values(), numbers, kind.orElseThrow().siUnit())
                : new AxisView(axis.key(), axis.values(), null, "");
    }

    /** Bare numbers are of every kind, so they are taken as of none. */
    private static Optional<Dimension> kindOf(List<String> values) {
        return Stream.concat(Stream.of(Dimension.NUMBER), Stream.of(Dimension.values()))
                .filter(kind ->
                        values.stream().allMatch(value -> kind.parse(value).isPresent()))
                .findFirst();
    }

    private static Figures figures(String name, List<Sweep.Cell> cells, Function<Sweep.Cell, @Nullable Double> figure) {
        List<@Nullable Double> values = new ArrayList<>();
        cells.forEach(cell -> values.add(figure.apply(cell)));
        return new Figures(name, values);
    }
}
