package org.vcts.rig.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.experiment.Campaign;
import org.vcts.rig.report.CampaignReport;
import org.vcts.rig.report.Page;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "campaign", description = "Run a scenario many times with random errors and faults.")
final class CampaignCommand implements Callable<Integer> {
    private static final int MAX_RUNS = 10_000_000;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A file, or the name of an example.")
    private String name;

    @Option(names = "--runs", paramLabel = "N", required = true)
    private int runs;

    @Mixin
    private ScenarioOptions options;

    @Mixin
    private BatchOptions batch;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runs < 1 || runs > MAX_RUNS) {
            throw new InputException("--runs: " + runs + " is out of range; expected 1 to " + MAX_RUNS);
        }
        Campaign campaign = new Campaign(options.load(name));
        Path folder = batch.folder(name, "campaign");
        OwnFiles.replaceable(folder.resolve(Page.FILE), Page.MARK);
        Campaign.Result result;
        try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr())) {
            result = campaign.run(runs, folder, Vcts.workersOf(spec), progress);
        }
        CampaignReport.write(result, folder);
        spec.commandLine().getOut().print(batch.json() ? Json.of(result) : describe(result, folder));
        return result.failures() == 0 ? CommandLines.PASSED : CommandLines.FAILED;
    }

    private static String describe(Campaign.Result result, Path folder) {
        StringBuilder text = new StringBuilder("%s (seed %d)%n".formatted(result.name(), result.seed()));
        text.append("  Runs: %d, failures: %d, collisions: %d, interventions: %d%n"
                .formatted(result.runs(), result.failures(), result.collisions(), result.interventions()));
        Campaign.Spread spread = result.minGapSpreadM();
        if (spread != null) {
            text.append("  Least gap: %s at worst, %s in 5 %% of runs, %s in half%n"
                    .formatted(
                            ResultText.figure(result.minGapM(), "m"),
                            ResultText.figure(spread.p5(), "m"),
                            ResultText.figure(spread.p50(), "m")));
        }
        text.append("  With %s %% confidence, at most %s %% of such runs fail. Results: %s%n"
                .formatted(
                        Words.number(100 * result.confidence(), 0),
                        Words.number(100 * result.failureRateBound(), 4),
                        folder));
        text.append(result.failures() == 0 ? "PASS" : "FAIL").append(System.lineSeparator());
        for (Campaign.Failure failure : result.failed()) {
            if (failure.scenario() != null) {
                text.append("  run %d: %s %s%n    %s%n"
                        .formatted(
                                failure.run(), failure.kind(), failure.message(), folder.resolve(failure.scenario())));
            }
        }
        return text.toString();
    }
}
