package org.vcts.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.vcts.rig.experiment.MarginCase;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Figures from whole runs and commands. */
final class RunFigures {
    private static final int REPEATS = 5;
    private static final String FAST_LINK = """
format: vcts-scenario/1
duration: 900 s
line: {length: 100 km}
stock:
  unit: {max_speed: 350 km/h, max_power: 12 MW, davis: {a: 0, b: 0, c: 0}, emergency_brake: {guaranteed: 1, max: 1}, brake_delay: 0.3 s}
trains: [{id: A}, {id: B, follow: A}]
sensors: {position_error: 10 m, odometry_error: 0, range: {max: 300 m, error: 0.3 m}}
radio: {t2t: {period: 20 ms, latency: 5 ms, jitter: 2 ms, loss: 0}}
control: {outage_budget: 40 ms}
plant: {errors: none}
""";

    private RunFigures() {}

    static void growth() throws InterruptedException {
        Mode.judge(Workloads.trains(20, 1000, true));
        for (int[] size : new int[][] {{20, 600}, {200, 600}, {4, 3600}, {4, 36_000}}) {
            double idleMb = liveHeapMb();
            double[] liveMb = {Double.NaN};
            // Once, near the end and while the run is still alive.
            Progress weighing = reading ->
                    liveMb[0] = Double.isNaN(liveMb[0]) && reading.timeS() > 0.9 * size[1] ? liveHeapMb() : liveMb[0];
            Summary run = Workloads.sound(
                    Mode.LOCKSTEP.run(Workloads.trains(size[0], size[1], true), Outputs.NONE, weighing));
            System.out.printf(
                    "%d trains for %d s: %.1f s, %.2f us a train-step, %.1f MB live%n",
                    size[0], size[1], run.wallS(), 1e6 * run.wallS() / (50.0 * size[0] * size[1]), liveMb[0] - idleMb);
        }
    }

    static void closeness() throws InterruptedException {
        for (int speedKmh : new int[] {80, 160, 300}) {
            for (String timeout : List.of("100 ms", "40 ms")) {
                // The head of a convoy leaves 3 % of the limit unused.
                Scenario scenario = Scenarios.parse(
                        FAST_LINK,
                        "closeness",
                        List.of(
                                "control.command_timeout=" + timeout,
                                "line.speed_limits=" + speedKmh / 0.97 + " km/h"));
                Summary.TrainResult follower =
                        Workloads.sound(Mode.judge(scenario)).trains().get(1);
                double speedMps = Objects.requireNonNull(follower.settledSpeedMps());
                double yardstickM = MarginCase.of(
                                scenario.settings(),
                                scenario.trains().get(1),
                                scenario.trains().get(0),
                                speedMps)
                        .rbdM();
                System.out.printf(
                        "%.0f km/h, time-out %s: gap %.1f m, yardstick %.1f m, target %.1f m%n",
                        3.6 * speedMps, timeout, follower.settledGapM(), yardstickM, 1.08 * yardstickM + 1);
            }
            // The follower is held to the leader's speed by its authority alone.
            Scenario apart = Scenarios.parse(
                    FAST_LINK,
                    "closeness",
                    List.of(
                            "signalling=moving-block",
                            "line.speed_limits=350 km/h",
                            "events=[{at: 0 s, do: set-speed, train: A, speed: " + speedKmh + " km/h}]"));
            double[] lastGapM = {Double.NaN};
            Workloads.sound(Mode.LOCKSTEP.run(apart, Outputs.NONE, reading -> lastGapM[0] = reading.gapM()));
            System.out.printf("%d km/h, moving block: gap %.0f m%n", speedKmh, lastGapM[0]);
        }
    }

    static void startUp() throws IOException, InterruptedException {
        time("run", "demo", "--no-record");
        time("run", "demo");
        time("run", "brake-in-radio-outage");
    }

    static void planning() throws IOException, InterruptedException {
        for (String count : List.of("8", "50")) {
            for (String objective : List.of("rtmin", "atmin", "nummax")) {
                time("plan", "y-network", "--set", "train_count=" + count, "--set", "objective=" + objective);
            }
        }
    }

    /** From the launcher's start to its exit. One run goes before, in which it may build. */
    private static void time(String... arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("vcts-benchmark");
        List<Double> timesS = new ArrayList<>();
        try {
            for (int run = 0; run <= REPEATS; run++) {
                long startNs = System.nanoTime();
                int status = new ProcessBuilder(Stream.of(
                                        Stream.of(System.getProperty("vcts.launcher")),
                                        Stream.of(arguments),
                                        Stream.of("--out", folder.toString()))
                                .flatMap(words -> words)
                                .toList())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor();
                if (status != 0) {
                    throw new IOException("vcts " + String.join(" ", arguments) + " ended with status " + status);
                }
                timesS.add((System.nanoTime() - startNs) / 1e9);
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        List<Double> sortedS = timesS.stream().skip(1).sorted().toList();
        System.out.printf(
                "vcts %s: median %.2f s, worst %.2f s%n",
                String.join(" ", arguments), sortedS.get(REPEATS / 2), sortedS.get(REPEATS - 1));
    }

    private static double liveHeapMb() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
