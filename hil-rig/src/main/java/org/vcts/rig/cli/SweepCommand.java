package org.vcts.rig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.input.InputException;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.experiment.Axis;
import org.vcts.rig.experiment.Search;
import org.vcts.rig.experiment.Sweep;
import org.vcts.rig.report.Page;
import org.vcts.rig.report.SweepReport;
import org.vcts.rig.scenario.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "sweep", description = "Run a scenario over a grid of values, or find where it first fails.")
final class SweepCommand implements Callable<Integer> {
    private static final int MOST_CELLS_LISTED = 40;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A file, or the name of an example.")
    private String name;

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,C",
            description = "A key and its values. May be repeated. By default, the scenario's own 'sweep'.")
    private List<String> vary = new ArrayList<>();

    @Option(
            names = "--find",
            paramLabel = "KEY=FROM..TO",
            description = "Find the value at which the scenario first fails, in each cell.")
    private @Nullable String find;

    @Mixin
    private ScenarioOptions options;

    @Mixin
    private BatchOptions batch;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Axis> axes = vary.stream().map(Axis::parse).toList();
        if (axes.isEmpty() && find == null) {
            axes = options.load(name).sweep().entrySet().stream()
                    .map(axis -> new Axis(axis.getKey(), axis.getValue()))
                    .toList();
            if (axes.isEmpty()) {
                throw new InputException(
                        "sweep: expected --vary KEY=A,B,C or --find KEY=FROM..TO, or the key 'sweep' in the scenario");
            }
        }
        Sweep sweep =
                new Sweep(Scenarios.source(name, options.overrides()), axes, find == null ? null : Search.parse(find));
        Path folder = batch.folder(name, "sweep");
        Path report = OwnFiles.replaceable(folder.resolve(Page.FILE), Page.MARK);
        Sweep.Result result;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            result = sweep.run(folder, Vcts.workersOf(spec), progress);
        }
        AtomicFile.write(report, SweepReport.html(result, axes));
        spec.commandLine().getOut().print(batch.json() ? Json.of(result) : describe(result, folder));
        // Finding failures is what a sweep is for, so they do not fail the command.
        return CommandLines.PASSED;
    }

    private static String describe(Sweep.Result result, Path folder) {
        StringBuilder text = new StringBuilder(result.name() + System.lineSeparator());
        for (Sweep.Cell cell : result.cells().stream().limit(MOST_CELLS_LISTED).toList()) {
            String values = IntStream.range(0, result.keys().size())
                    .mapToObj(axis ->
                            result.keys().get(axis) + "=" + cell.values().get(axis) + " ")
                    .collect(Collectors.joining());
            text.append("  %s%s%n"
                    .formatted(
                            values, result.searched() == null ? figures(cell) : result.searched() + ": " + edge(cell)));
        }
        long failed =
                result.cells().stream().filter(cell -> cell.violation() != null).count();
        return text
                + "Cells: %d, with a failure: %d. Results: %s%n"
                        .formatted(result.cells().size(), failed, folder.resolve("sweep.csv"));
    }

    private static String figures(Sweep.Cell cell) {
        return "-> %s%s, settled gap %s, least %s, interventions %d"
                .formatted(
                        cell.verdict(),
                        cell.violation() == null ? "" : " (" + cell.violation() + ")",
                        ResultText.figure(cell.settledGapM(), "m"),
                        ResultText.figure(cell.minGapM(), "m"),
                        cell.interventions());
    }

    private static String edge(Sweep.Cell cell) {
        if (cell.firstFail() == null) {
            return "passes all the way to " + cell.lastPass();
        }
        String failure = "fails at " + cell.firstFail() + " (" + cell.violation() + ")";
        return cell.lastPass() == null ? "already " + failure : "passes at " + cell.lastPass() + ", " + failure;
    }
}
