package org.vcts.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.output.Json;
import org.vcts.rig.cli.Vcts;
import org.vcts.rig.experiment.Jobs;
import org.vcts.rig.experiment.Recipe;
import org.vcts.rig.experiment.Workers;

/** Runs a campaign's or a sweep's jobs on a Spark cluster. They depend only on their numbers, so Spark may repeat any. */
public final class SparkWorkers implements Workers {
    /** Results come back, and go into the journal, in about this many waves. */
    private static final int WAVES = 50;

    private static final int MOST_IN_WAVE = 100_000;
    /** Runs differ in length, so each core gets several tasks. */
    private static final int TASKS_PER_CORE = 4;

    /** Of this executor. Opening a campaign takes a run. */
    private static final Map<String, IntFunction<? extends Record>> OPENED = new ConcurrentHashMap<>();

    private SparkWorkers() {}

    /** Takes the arguments of {@code vcts campaign} or {@code vcts sweep}. */
    public static void main(String[] args) {
        if (args.length == 0 || !List.of("campaign", "sweep").contains(args[0])) {
            System.err.println("vcts: expected 'campaign' or 'sweep' and its arguments; only those run on Spark");
            System.exit(CommandLines.BAD_INPUT);
        }
        Vcts.exitWith(new SparkWorkers(), args);
    }

    @Override
    public <R extends Record> void run(Jobs<R> jobs, int[] indices, Collector<R> collector) throws IOException {
        String recipe = Json.onOneLine(Objects.requireNonNull(jobs.recipe(), "these jobs cannot leave the process"));
        try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "vcts"))) {
            for (int from = 0; from < indices.length; ) {
                // Executors come and go, so the cores are counted for each wave.
                int tasks = TASKS_PER_CORE * spark.defaultParallelism();
                int to = Math.min(
                        indices.length, from + Math.max(tasks, Math.min(MOST_IN_WAVE, indices.length / WAVES)));
                List<Integer> wave = Arrays.stream(indices, from, to).boxed().toList();
                for (String result : spark.parallelize(wave, Math.min(tasks, wave.size()))
                        .map(index -> resultOf(recipe, index))
                        .collect()) {
                    collector.accept(
                            indices[from++], Json.read(result, jobs.type()).orElseThrow());
                }
            }
        }
    }

    private static String resultOf(String recipe, int index) {
        // As in the driver: a result's words must not follow the machine's language.
        Locale.setDefault(Locale.ROOT);
        return Json.onOneLine(OPENED.computeIfAbsent(
                        recipe,
                        text -> Json.read(text, Recipe.class).orElseThrow().open())
                .apply(index));
    }
}
