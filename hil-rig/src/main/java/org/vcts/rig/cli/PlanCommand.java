package org.vcts.rig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.plan.PlanFolder;
import org.vcts.rig.plan.PlanResult;
import org.vcts.rig.plan.Task;
import org.vcts.rig.report.Page;
import org.vcts.rig.report.PlanReport;
import org.vcts.trackside.planning.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Plan a timetable with its convoys, and write the scenario that drives it.")
final class PlanCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PROBLEM", description = "A file, or the name of a shipped problem.")
    private String name;

    @Mixin
    private ScenarioOptions options;

    @Mixin
    private BatchOptions output;

    @Override
    public Integer call() throws IOException {
        Task task = Task.load(name, options.overrides());
        Path folder = output.folder(name, "plan");
        PlanFolder files = new PlanFolder(folder);
        Path report = OwnFiles.replaceable(folder.resolve(Page.FILE), Page.MARK);
        long startNs = System.nanoTime();
        Plan plan = task.plan();
        PlanResult result = PlanResult.of(task, plan, Nanos.toSeconds(System.nanoTime() - startNs));
        files.write(task, plan, result);
        AtomicFile.write(report, PlanReport.html(task, plan, result));
        spec.commandLine().getOut().print(output.json() ? Json.of(result) : describe(result, folder));
        return result.feasible() ? CommandLines.PASSED : CommandLines.FAILED;
    }

    private static String describe(PlanResult result, Path folder) {
        StringBuilder text = new StringBuilder("%s (%s, %s rules, %s)%n"
                .formatted(result.name(), result.signalling(), result.rules(), result.objective()));
        Plan.Obstacle problem = result.problem();
        if (problem != null) {
            return text
                    + "  %s.%n%s%n"
                            .formatted(
                                    problem.message(),
                                    problem.proven()
                                            ? "IMPOSSIBLE"
                                            : result.timedOut() ? "NO PLAN FOUND IN THE TIME LIMIT" : "NO PLAN FOUND");
        }
        result.sections()
                .forEach(section -> text.append("  %s to %s: %d trains in %s%n"
                        .formatted(
                                section.from(), section.to(), section.trains(), figure(section.occupationS(), "s"))));
        String unit = result.objective().equals("nummax") ? "trains" : "s";
        text.append("  Occupation %s, mean headway %s, energy %s, %d couplings.%n"
                .formatted(
                        figure(result.occupationS(), "s"),
                        figure(result.meanHeadwayS(), "s"),
                        figure(result.energyKwh(), "kWh"),
                        result.convoys().size()));
        text.append("  %s: %s, %s.%n"
                .formatted(
                        switch (result.objective()) {
                            case "rtmin" -> "Sum of running times";
                            case "atmin" -> "Sum of arrival times";
                            default -> "After the period";
                        },
                        figure(result.value(), unit),
                        result.optimal()
                                ? "which is the least"
                                : "where no plan can have less than " + figure(result.lowerBound(), unit)));
        return text
                + "  Planned and checked in %s%s. Results: %s%nFEASIBLE%n"
                        .formatted(figure(result.wallS(), "s"), result.timedOut() ? ", at the time limit" : "", folder);
    }

    private static String figure(@Nullable Double value, String unit) {
        return ResultText.figure(value, unit).strip();
    }
}
