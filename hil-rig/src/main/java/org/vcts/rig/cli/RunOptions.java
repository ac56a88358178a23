package org.vcts.rig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.output.Json;
import org.vcts.rig.record.ResultFolder;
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

    int run(List<String> names, Setup setup, CommandLine command) throws IOException, InterruptedException {
        Mode mode = setup.mode();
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
                Summary summary;
                if (mode != Mode.LOCKSTEP) {
                    command.getErr()
                            .println("Starting and warming up the trackside and "
                                    + scenario.trains().size() + " onboard units...");
                }
                try (ProgressLine progress = new ProgressLine(command.getErr())) {
                    summary = setup.run(scenario, folder.open(scenario, mode != Mode.LOCKSTEP), progress);
                }
                String problem = folder.finish(scenario, summary);
                if (problem != null) {
                    command.getErr().println("vcts: " + problem);
                }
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
