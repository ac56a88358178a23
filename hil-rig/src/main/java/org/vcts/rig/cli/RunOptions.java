package org.vcts.rig.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.input.InputException;
import org.vcts.proto.output.Json;
import org.vcts.rig.dashboard.Dashboard;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Setup;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code run} and {@code demo} share, and what they do with them. */
final class RunOptions {
    static final Path DEFAULT_FOLDER = Path.of("vcts-results");

    /** What {@code --json} prints for more than one scenario. */
    record Several(List<Summary> runs) {}

    @Mixin
    private ScenarioOptions scenarioOptions;

    @Mixin
    private DashboardOptions dashboardOptions;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Where results go; with several scenarios, a folder each below it. Default: vcts-results/NAME.")
    private @Nullable Path out;

    @Option(names = "--no-record", description = "Write only summary.json and junit.xml.")
    private boolean noRecord;

    @Option(names = "--json", description = "Print the summary as JSON, and nothing else.")
    private boolean json;

    int run(List<String> names, Setup setup, boolean withDashboard, CommandLine command)
            throws IOException, InterruptedException {
        boolean live = withDashboard || dashboardOptions.isGiven();
        if (live && setup.mode() == Mode.LOCKSTEP) {
            throw new InputException(
                    "--dashboard: expected a mode in real time, such as --mode udp; a lockstep run has report.html");
        }
        // Everything is read and checked first, so that a slip in the last file costs no time.
        List<Scenario> scenarios = names.stream().map(scenarioOptions::load).toList();
        for (Scenario scenario : scenarios) {
            setup.check(scenario);
        }
        List<ResultFolder> folders = folders(names).stream()
                .map(path -> new ResultFolder(path, !noRecord))
                .toList();
        List<Summary> summaries = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            try (ResultFolder folder = folders.get(summaries.size())) {
                Summary summary = runOne(scenario, setup, live, folder, command.getErr());
                summaries.add(summary);
                if (!json) {
                    command.getOut().println(ResultText.of(summary, folder.path()));
                }
            }
        }
        if (json) {
            command.getOut().print(Json.of(summaries.size() == 1 ? summaries.get(0) : new Several(summaries)));
        }
        List<String> verdicts = summaries.stream().map(Summary::verdict).toList();
        return verdicts.contains(Summary.FAIL)
                ? CommandLines.FAILED
                : verdicts.contains(Summary.INVALID) ? CommandLines.INVALID : CommandLines.PASSED;
    }

    private Summary runOne(Scenario scenario, Setup setup, boolean live, ResultFolder folder, PrintWriter err)
            throws IOException, InterruptedException {
        boolean realTime = setup.mode() != Mode.LOCKSTEP;
        try (Dashboard dashboard = live ? dashboardOptions.open(scenario, setup, err) : null) {
            if (realTime) {
                err.println("Starting and warming up the trackside and "
                        + scenario.trains().size() + " onboard units...");
            }
            Outputs outputs = folder.open(scenario, realTime);
            Summary summary;
            try (ProgressLine progress = new ProgressLine(err)) {
                summary = dashboard == null ? setup.run(scenario, outputs, progress) : dashboard.run(outputs, progress);
            }
            String problem = folder.finish(dashboard == null ? scenario : dashboard.scenario(), summary);
            if (problem != null) {
                err.println("vcts: " + problem);
            }
            return summary;
        }
    }

    private Set<Path> folders(List<String> names) {
        if (out != null && names.size() == 1) {
            return Set.of(out);
        }
        Path parent = out == null ? DEFAULT_FOLDER : out;
        Set<Path> folders = new LinkedHashSet<>();
        for (String name : names) {
            Path folder = parent.resolve(Scenarios.shortName(name));
            for (int copy = 2; !folders.add(folder); copy++) {
                folder = parent.resolve(Scenarios.shortName(name) + "-" + copy);
            }
        }
        return folders;
    }
}
