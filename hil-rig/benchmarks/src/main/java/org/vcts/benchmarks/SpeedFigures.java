package org.vcts.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** What JMH measures, beside its peers. */
final class SpeedFigures {
    private static final Pattern SUMO_RATE = Pattern.compile(" train_steps_per_s=(\\d+)");

    private static final int PASSES = 8;

    private SpeedFigures() {}

    static void lockstep() throws RunnerException, IOException, InterruptedException {
        double sumo = sumoStepsPerS();
        System.out.printf(
                "SUMO, %d trains: %s%n",
                LockstepBenchmark.TRAINS,
                Double.isNaN(sumo) ? "not run; set SUMO_BASELINE" : Math.round(sumo) + " train-steps/s");
        for (RunResult run : measure(LockstepBenchmark.class)) {
            Statistics steps = run.getPrimaryResult().getStatistics();
            System.out.printf(
                    "%s: %.0f train-steps/s (%.0f to %.0f), %.2f of SUMO's%n",
                    run.getParams().getParam("coupled").equals("true") ? "One convoy" : "Moving block",
                    steps.getMean(),
                    steps.getMin(),
                    steps.getMax(),
                    steps.getMean() / sumo);
        }
    }

    static void solver() throws RunnerException, IOException {
        List<Statistics> times = measure(SolverBenchmark.class).stream()
                .map(run -> run.getPrimaryResult().getStatistics())
                .toList();
        // JMH runs them in the order of their names.
        Statistics theirs = times.get(0);
        Statistics ours = times.get(1);
        for (int percent : new int[] {50, 99}) {
            System.out.printf(
                    "%s: ours %.1f us, ojAlgo %.1f us, ratio %.0f%n",
                    percent == 50 ? "Median" : "p99",
                    ours.getPercentile(percent),
                    theirs.getPercentile(percent),
                    theirs.getPercentile(percent) / ours.getPercentile(percent));
        }
        SolverBenchmark solvers = new SolverBenchmark();
        solvers.record();
        double ourWorstUs = hardestUs(solvers.count(), solvers::ours);
        double theirWorstUs = hardestUs(solvers.count(), solvers::ojAlgo);
        System.out.printf(
                "Hardest of %d problems: ours %.1f us, ojAlgo %.1f us, ratio %.0f%n",
                solvers.count(), ourWorstUs, theirWorstUs, theirWorstUs / ourWorstUs);
    }

    /** The longest sample is a pause of the machine. So each problem counts with its best of several passes. */
    private static double hardestUs(int problems, Runnable solveNext) {
        double[] bestUs = DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                .limit(problems)
                .toArray();
        for (int solve = 0; solve < PASSES * problems; solve++) {
            long startNs = System.nanoTime();
            solveNext.run();
            bestUs[solve % problems] = Math.min(bestUs[solve % problems], (System.nanoTime() - startNs) / 1e3);
        }
        return DoubleStream.of(bestUs).max().orElseThrow();
    }

    private static Collection<RunResult> measure(Class<?> benchmark) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
    }

    /** The mean of what the program in SUMO_BASELINE prints; NaN if there is none. */
    private static double sumoStepsPerS() throws IOException, InterruptedException {
        String program = System.getenv("SUMO_BASELINE");
        if (program == null) {
            return Double.NaN;
        }
        Process sumo = new ProcessBuilder(program, Integer.toString(LockstepBenchmark.TRAINS), "0.02")
                .redirectErrorStream(true)
                .start();
        String output = new String(sumo.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (sumo.waitFor() != 0) {
            throw new IOException(program + " failed: " + output);
        }
        return SUMO_RATE
                .matcher(output)
                .results()
                .mapToDouble(rate -> Double.parseDouble(rate.group(1)))
                .average()
                .orElseThrow();
    }
}
