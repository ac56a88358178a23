package org.vcts.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.vcts.rig.cli.Vcts;

/** The command line as a process of its own, for tests that kill it or its nodes. */
public final class Child {
    /** By this size, the recording of the demo has reached full speed. */
    public static final long DEMO_UNDER_WAY_BYTES = 1_200_000;

    private Child() {}

    public static Process vcts(String... args) throws IOException {
        return vctsUnder(List.of(), args);
    }

    /** Under a program that runs its arguments in its own place. */
    public static Process vctsUnder(List<String> wrapper, String... args) throws IOException {
        return builder(wrapper, args)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Its output and its errors can be read. */
    public static Process vctsTalking(String... args) throws IOException {
        return builder(List.of(), args).start();
    }

    private static ProcessBuilder builder(List<String> wrapper, String... args) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Vcts.class.getName()));
        command.addAll(0, wrapper);
        command.addAll(List.of(args));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Waits for the condition, and fails if the process ends first. */
    public static void await(Process process, BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            assertThat(process.waitFor(10, TimeUnit.MILLISECONDS))
                    .as("the process ended early")
                    .isFalse();
        }
    }

    /** 0 for a file that is not there yet. */
    public static long sizeOf(Path file) {
        return file.toFile().length();
    }

    /** The nodes of a rig in the order in which it started them: the trackside, and then the trains. */
    public static List<ProcessHandle> nodesOf(Process rig) {
        return rig.children()
                .sorted(Comparator.comparing((ProcessHandle child) ->
                                child.info().startInstant().orElseThrow())
                        .thenComparing(ProcessHandle::pid))
                .toList();
    }

    public static void signal(String name, ProcessHandle process) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Waits until the recording has reached this size, or the rig has ended. */
    public static void awaitRecording(Process rig, Path results, long bytes) throws InterruptedException {
        while (sizeOf(results.resolve("run.mcap")) < bytes && !rig.waitFor(10, TimeUnit.MILLISECONDS)) {
            Thread.onSpinWait();
        }
    }

    public static JsonNode summaryIn(Path results) throws IOException {
        return new ObjectMapper().readTree(results.resolve("summary.json").toFile());
    }
}
