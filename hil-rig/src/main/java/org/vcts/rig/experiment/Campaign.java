package org.vcts.rig.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.BetaDistribution;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.rig.record.Csv;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Seeded random runs around a scenario. Each depends only on the scenario, the seed and its own number. */
public final class Campaign {
    public static final String FORMAT = "vcts-campaign/1";

    public static final String FAILURES = "failures";

    private static final int BINS = 40;
    private static final String FAILURE_MARK = "# Found by vcts campaign";
    private static final String COLUMNS = "run,verdict,violation,min_gap_m,interventions";
    private static final double CONFIDENCE = 0.95;
    private static final int MOST_SHRUNK = 5;
    private static final int MOST_LISTED = 100;
    /** For the faults to pass and the trains to recover, beyond twice the scenario's own time. */
    private static final double RECOVERY_S = 1200;

    record Run(@Nullable Double minGapM, int interventions, int collisions, Summary.@Nullable Finding failure) {}

    /** The file is relative to the campaign's folder, and null for a failure that was not shrunk. */
    public record Failure(
            int run, String kind, String message, @Nullable String scenario) {}

    /** Percentiles of each run's least gap. */
    public record Spread(double p1, double p5, double p25, double p50, double p75, double p95, double max) {}

    /** How many runs had their least gap in each of some equal bins. The first bin holds the required gap, or a lesser one. */
    public record Bins(double fromM, double widthM, List<Integer> counts) {}

    /** The failure rate is at most {@code failureRateBound}, at the given confidence (Clopper and Pearson, one-sided). */
    public record Result(
            String format,
            String name,
            long seed,
            int runs,
            int failures,
            int collisions,
            @Nullable Double minGapM,
            @Nullable Spread minGapSpreadM,
            @Nullable Bins minGapHistogram,
            double requiredGapM,
            long interventions,
            double failureRateBound,
            double confidence,
            List<Failure> failed) {}

    private final Scenario base;
    private final Summary baseline;
    private final double requiredGapM;
    private final Value.Mapping common;

    public Campaign(Scenario base) {
        this.base = base;
        baseline = Mode.judge(base);
        // The scenario's own expectations are for its own run. What must hold under any fault takes their place.
        requiredGapM = Math.min(base.settings().control().getStandstillGapM(), leastStartingGapM(base));
        boolean arrives = baseline.trains().stream().allMatch(train -> train.journeyS() != null);
        double durationS = arrives ? Math.ceil(2 * baseline.simulatedS() + RECOVERY_S) : base.durationS();
        String expect = "expect={min_gap: " + Dimension.LENGTH.format(requiredGapM)
                + (arrives ? ", arrive_by: " + durationS + " s}" : "}");
        common = Overrides.apply(base.asRun().without("sweep"), List.of(expect, "duration=" + durationS + " s"));
    }

    public Result run(int count, Path folder, Workers workers, BatchProgress progress)
            throws IOException, InterruptedException {
        OwnFiles.prepare(folder);
        Path json = OwnFiles.replaceable(folder.resolve("campaign.json"), "vcts-campaign/");
        Path table = OwnFiles.replaceable(folder.resolve("runs.csv"), COLUMNS);
        Batch<Run> batch = new Batch<>(folder.resolve("campaign.journal"), YamlText.of(common), jobs());
        List<Run> runs = batch.run(count, workers, progress);
        int failures = (int) runs.stream().filter(run -> run.failure() != null).count();
        double[] gapsM = runs.stream()
                .map(Run::minGapM)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        Result result = new Result(
                FORMAT,
                base.name(),
                base.seed(),
                count,
                failures,
                runs.stream().mapToInt(Run::collisions).sum(),
                gapsM.length == 0 ? null : gapsM[0],
                gapsM.length == 0 ? null : spreadOf(gapsM),
                gapsM.length == 0 ? null : binsOf(gapsM),
                requiredGapM,
                runs.stream().mapToLong(Run::interventions).sum(),
                failureRateBound(failures, count),
                CONFIDENCE,
                writeFailures(runs, folder));
        AtomicFile.write(table, csv(runs));
        AtomicFile.write(json, Json.of(result));
        batch.forget();
        return result;
    }

    Jobs<Run> jobs() {
        return new Jobs<>(Run.class, this::runOne, new Recipe(base.name(), YamlText.of(base.asRun()), "", null, null));
    }

    static double failureRateBound(int failures, int runs) {
        return failures == runs
                ? 1
                : new BetaDistribution(failures + 1, runs - failures).inverseCumulativeProbability(CONFIDENCE);
    }

    Scenario scenarioOf(int run) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(base.seed()).nextLong() + run).split();
        FaultDraw draw = new FaultDraw(base, baseline, random);
        List<String> overrides = new ArrayList<>(List.of("seed=" + random.nextInt(Integer.MAX_VALUE)));
        overrides.addAll(draw.errors());
        List<Value> events = new ArrayList<>(new Section(common, "").items("events"));
        draw.events().forEach(event -> events.add(Documents.parse(event, "campaign run " + run)));
        return Scenarios.of(Overrides.apply(common, overrides).with("events", new Value.Sequence(events, common.at())));
    }

    private Run runOne(int run) {
        Summary summary = Mode.judge(scenarioOf(run));
        return new Run(
                summary.minGapM(),
                summary.interventions(),
                summary.collisions(),
                summary.passed() ? null : summary.violations().get(0));
    }

    /** The first failure of each kind is shrunk, and then others, up to a few in all: each takes dozens of runs. */
    private List<Failure> writeFailures(List<Run> runs, Path folder) throws IOException {
        Path failures = folder.resolve(FAILURES);
        OwnFiles.removeAllOurs(failures, FAILURE_MARK);
        Map<Integer, Summary.Finding> findings = new TreeMap<>();
        Map<String, Integer> firstOfKind = new LinkedHashMap<>();
        for (int run = 0; run < runs.size(); run++) {
            Summary.Finding finding = runs.get(run).failure();
            if (finding != null) {
                findings.put(run, finding);
                firstOfKind.putIfAbsent(finding.kind(), run);
            }
        }
        List<Failure> failed = new ArrayList<>();
        for (int run : Stream.concat(firstOfKind.values().stream(), findings.keySet().stream())
                .distinct()
                .limit(MOST_LISTED)
                .toList()) {
            Summary.Finding finding = Objects.requireNonNull(findings.get(run));
            String file = failed.size() < MOST_SHRUNK ? FAILURES + "/run-" + run + ".yaml" : null;
            if (file != null) {
                Files.createDirectories(failures);
                String text = FAILURE_MARK + ", and shrunk. It fails with: " + finding.kind() + "\n"
                        + YamlText.of(Shrinker.shrink(scenarioOf(run), finding));
                AtomicFile.write(OwnFiles.replaceable(folder.resolve(file), FAILURE_MARK), text);
            }
            failed.add(new Failure(run, finding.kind(), finding.describe(), file));
        }
        return failed;
    }

    private static double leastStartingGapM(Scenario scenario) {
        Double gapM = Mode.judge(Scenarios.of(Overrides.apply(scenario.asRun(), List.of("duration=1 ms"))))
                .minGapM();
        return gapM == null ? Double.POSITIVE_INFINITY : Math.max(0, Math.floor(gapM * 1000) / 1000);
    }

    private Bins binsOf(double[] ascending) {
        double fromM = Math.min(requiredGapM, ascending[0]);
        double widthM = Math.max(Math.ulp(1f), (ascending[ascending.length - 1] - fromM) / BINS);
        int[] counts = new int[BINS];
        for (double gapM : ascending) {
            counts[Math.min(BINS - 1, (int) ((gapM - fromM) / widthM))]++;
        }
        return new Bins(fromM, widthM, IntStream.of(counts).boxed().toList());
    }

    private static Spread spreadOf(double[] ascending) {
        IntToDoubleFunction at = percent -> ascending[(int) ((ascending.length - 1L) * percent / 100)];
        return new Spread(
                at.applyAsDouble(1),
                at.applyAsDouble(5),
                at.applyAsDouble(25),
                at.applyAsDouble(50),
                at.applyAsDouble(75),
                at.applyAsDouble(95),
                at.applyAsDouble(100));
    }

    private static String csv(List<Run> runs) {
        StringBuilder text = new StringBuilder(COLUMNS + "\n");
        for (int index = 0; index < runs.size(); index++) {
            Run run = runs.get(index);
            Summary.Finding failure = run.failure();
            text.append(Csv.line(Stream.of(
                    Integer.toString(index),
                    failure == null ? Summary.PASS : Summary.FAIL,
                    failure == null ? "" : failure.kind(),
                    Csv.number(run.minGapM()),
                    Integer.toString(run.interventions()))));
        }
        return text.toString();
    }
}
