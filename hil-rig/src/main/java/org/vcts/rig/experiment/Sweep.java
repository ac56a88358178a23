package org.vcts.rig.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.record.Csv;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Runs a scenario for every combination of some keys' values, or searches for its first failure in each. */
public final class Sweep {
    public static final String FORMAT = "vcts-sweep/1";

    private static final String COLUMNS = "verdict,settled_gap_m,headway_s,min_gap_m,interventions";
    private static final int MAX_CELLS = 100_000;

    /** Of several followers, the settled figures are those of the one with the largest gap. Null is "does not apply". */
    public record Cell(
            List<String> values,
            String verdict,
            @Nullable Double settledGapM,
            @Nullable Double headwayS,
            @Nullable Double minGapM,
            int interventions,
            @Nullable Double settledSpeedMps,
            @Nullable Double yardstickM,
            @Nullable Double minBrakeNowMarginM,
            @Nullable String violation,
            @Nullable String lastPass,
            @Nullable String firstFail) {}

    public record Result(
            String format,
            String name,
            List<String> keys,
            @Nullable String searched,
            List<Cell> cells) {}

    private final Scenarios.Source source;
    private final List<Axis> axes;
    private final @Nullable Search search;
    private final int cellCount;

    public Sweep(Scenarios.Source source, List<Axis> axes, @Nullable Search search) {
        this.source = source;
        this.axes = axes;
        this.search = search;
        double cells =
                axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (product, size) -> product * size);
        if (cells > MAX_CELLS) {
            throw new InputException(
                    "--vary: " + Words.number(cells, 0) + " combinations; expected at most " + MAX_CELLS);
        }
        cellCount = (int) cells;
        List<String> keys = Stream.concat(
                        axes.stream().map(Axis::key), Stream.ofNullable(search).map(Search::key))
                .toList();
        if (Set.copyOf(keys).size() < keys.size()) {
            throw new InputException(
                    "--vary: a key is given twice in " + String.join(", ", keys) + "; expected each once");
        }
    }

    public Result run(Path folder, Workers workers, BatchProgress progress) throws IOException, InterruptedException {
        // Every cell is read first, so that a slip in the last value costs no time.
        for (int cell = 0; cell < cellCount; cell++) {
            scenario(cell, search == null ? null : search.valueAt(1));
        }
        Scenario first = scenario(0, search == null ? null : search.valueAt(0));
        OwnFiles.prepare(folder);
        Path table = OwnFiles.replaceable(folder.resolve("sweep.csv"), COLUMNS);
        Path json = OwnFiles.replaceable(folder.resolve("sweep.json"), "vcts-sweep/");
        Batch<Cell> batch =
                new Batch<>(folder.resolve("sweep.journal"), YamlText.of(first.asRun()) + axes + search, jobs());
        List<Cell> cells = batch.run(cellCount, workers, progress);
        Result result = new Result(
                FORMAT,
                first.name(),
                axes.stream().map(Axis::key).toList(),
                search == null ? null : search.key(),
                cells);
        AtomicFile.write(table, csv(result));
        AtomicFile.write(json, Json.of(result));
        batch.forget();
        return result;
    }

    Jobs<Cell> jobs() {
        return new Jobs<>(
                Cell.class,
                this::runCell,
                new Recipe(
                        source.name(),
                        YamlText.of(source.withImports()),
                        source.folder().toAbsolutePath().toString(),
                        axes,
                        search));
    }

    private Cell runCell(int cell) {
        if (search == null) {
            Scenario scenario = scenario(cell, null);
            return describe(cell, scenario, new Search.Found(null, null, Mode.judge(scenario)));
        }
        Search.Found found = search.run(value -> Mode.judge(scenario(cell, value)));
        return describe(cell, scenario(cell, found.firstFail() == null ? found.lastPass() : found.firstFail()), found);
    }

    private Cell describe(int cell, Scenario scenario, Search.Found found) {
        Summary summary = found.summary();
        Summary.TrainResult widest = summary.trains().stream()
                .filter(train -> train.settledGapM() != null)
                .max(Comparator.comparingDouble(train -> Objects.requireNonNull(train.settledGapM())))
                .orElse(null);
        Double speedMps = widest == null ? null : widest.settledSpeedMps();
        int index = summary.trains()
                .indexOf(Objects.requireNonNullElse(widest, summary.trains().get(0)));
        List<Integer> leaders = scenario.leadersOf(index);
        Double yardstickM = speedMps == null || leaders.isEmpty()
                ? null
                : MarginCase.of(
                                scenario.settings(),
                                scenario.trains().get(index),
                                scenario.trains().get(leaders.get(0)),
                                speedMps)
                        .rbdM();
        return new Cell(
                values(cell),
                summary.verdict(),
                widest == null ? null : widest.settledGapM(),
                widest == null ? null : widest.headwayS(),
                summary.minGapM(),
                summary.interventions(),
                speedMps,
                yardstickM,
                summary.minBrakeNowMarginM(),
                summary.violations().isEmpty()
                        ? null
                        : summary.violations().get(0).kind(),
                found.lastPass(),
                found.firstFail());
    }

    /** The last axis changes fastest. */
    private List<String> values(int cell) {
        Deque<String> values = new ArrayDeque<>();
        for (int axis = axes.size() - 1, rest = cell; axis >= 0; axis--) {
            List<String> choices = axes.get(axis).values();
            values.addFirst(choices.get(rest % choices.size()));
            rest /= choices.size();
        }
        return List.copyOf(values);
    }

    private Scenario scenario(int cell, @Nullable String searched) {
        List<String> values = values(cell);
        List<String> overrides = new ArrayList<>();
        for (int axis = 0; axis < axes.size(); axis++) {
            overrides.add(axes.get(axis).key() + "=" + values.get(axis));
        }
        if (search != null) {
            overrides.add(search.key() + "=" + searched);
        }
        return source.with(overrides);
    }

    private static String csv(Result result) {
        boolean searched = result.searched() != null;
        String more = ",settled_speed_mps,yardstick_m,min_brake_now_margin_m,violation"
                + (searched ? ",last_pass,first_fail" : "");
        StringBuilder text = new StringBuilder(
                Csv.line(Stream.concat(result.keys().stream().map(Csv::text), Stream.of(COLUMNS + more))));
        for (Cell cell : result.cells()) {
            List<String> row =
                    new ArrayList<>(cell.values().stream().map(Csv::text).toList());
            row.addAll(List.of(
                    cell.verdict(),
                    Csv.number(cell.settledGapM()),
                    Csv.number(cell.headwayS()),
                    Csv.number(cell.minGapM()),
                    Integer.toString(cell.interventions())));
            row.addAll(List.of(
                    Csv.number(cell.settledSpeedMps()),
                    Csv.number(cell.yardstickM()),
                    Csv.number(cell.minBrakeNowMarginM()),
                    Objects.toString(cell.violation(), "")));
            if (searched) {
                row.addAll(List.of(
                        Csv.text(Objects.toString(cell.lastPass(), "")),
                        Csv.text(Objects.toString(cell.firstFail(), ""))));
            }
            text.append(Csv.line(row.stream()));
        }
        return text.toString();
    }
}
