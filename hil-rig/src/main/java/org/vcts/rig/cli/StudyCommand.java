package org.vcts.rig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.record.Csv;
import org.vcts.rig.report.Page;
import org.vcts.rig.report.StudyReport;
import org.vcts.rig.study.CaseResult;
import org.vcts.rig.study.Indicator;
import org.vcts.rig.study.StudyRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "study", description = "Compare signalling systems and convoys on a line and its timetable.")
final class StudyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "STUDY", description = "A file, or the name of a shipped study.")
    private String name;

    @Mixin
    private ScenarioOptions options;

    @Mixin
    private BatchOptions batch;

    @Override
    public Integer call() throws IOException, InterruptedException {
        StudyRun study = new StudyRun(name, options.overrides());
        Path folder = batch.folder(name, "study");
        Path report = OwnFiles.replaceable(folder.resolve(Page.FILE), Page.MARK);
        StudyRun.Result result;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            result = study.run(folder, spec.commandLine().getErr()::println, progress);
        }
        AtomicFile.write(report, StudyReport.html(result));
        spec.commandLine().getOut().print(batch.json() ? Json.of(result) : describe(result, folder));
        return result.passed() ? CommandLines.PASSED : CommandLines.FAILED;
    }

    private static String describe(StudyRun.Result result, Path folder) {
        int width = result.cases().stream()
                .mapToInt(each -> each.name().length())
                .max()
                .orElseThrow();
        String columns = "  %-" + Math.max(4, width) + "s %9s %10s %9s  %-22s %s%n";
        StringBuilder text = new StringBuilder(result.name() + System.lineSeparator());
        text.append(columns.formatted("case", "headway", "at cruise", "trains/h", "published", "bottleneck"));
        for (CaseResult each : result.cases()) {
            Function<Indicator, String> figure = indicator -> ResultText.figure(
                            each.figures().get(indicator.label()), indicator == Indicator.TRAINS_PER_HOUR ? "" : "s")
                    .strip();
            text.append(columns.formatted(
                    each.name(),
                    figure.apply(Indicator.HEADWAY_S),
                    figure.apply(Indicator.CRUISE_HEADWAY_S),
                    figure.apply(Indicator.TRAINS_PER_HOUR),
                    each.published() == null ? "" : Csv.number(each.published()) + " " + each.publishedAs(),
                    each.problem() == null ? Objects.toString(each.bottleneck(), "") : "FAIL: " + each.problem()));
        }
        return text + "  Results: %s%n%s%n".formatted(folder, result.passed() ? "PASS" : "FAIL");
    }
}
