package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.proto.recording.Replay;
import org.vcts.rig.Attempts;
import org.vcts.rig.Child;

/** Processes of a run that die or freeze. */
@Execution(ExecutionMode.CONCURRENT)
class LostProcessLiveTest {

    /** By this size, the model trains run at more than 0.3 m/s. */
    private static final long MODELS_UNDER_WAY_BYTES = 550_000;

    @TempDir
    Path folder;

    @Test
    void killingTheRigLeavesNoNodeBehindAndARecordingThatReplays() throws Exception {
        Process rig = Child.vcts("demo", "--out", folder.toString());
        try {
            Child.await(rig, () -> Child.sizeOf(folder.resolve("run.mcap")) > Child.DEMO_UNDER_WAY_BYTES / 5);
            List<ProcessHandle> nodes = rig.children().toList();
            rig.destroyForcibly().waitFor();
            assertThat(nodes).hasSize(4);
            while (nodes.stream().anyMatch(LostProcessLiveTest::isRunning)) {
                TimeUnit.MILLISECONDS.sleep(20);
            }
            assertThat(folder.resolve("summary.json")).doesNotExist();
            Replay.Result replay = RecordingTest.replay(Files.readAllBytes(folder.resolve("run.mcap")));
            assertThat(replay.same() && !replay.whole()).isTrue();
        } finally {
            rig.destroyForcibly();
        }
    }

    /** The nodes are started in order: the trackside, and then the trains. */
    @ParameterizedTest
    @CsvSource({"KILL, 0, the trackside ended", "KILL, 1, train A ended", "STOP, 2, train B stopped answering"})
    void losingANodeEndsWithAllTrainsSafeAndSaysWhatHappened(String signal, int node, String words) throws Exception {
        JsonNode summary = Attempts.untilTheCommandKeepsTime(() -> loseNode(signal, node));
        assertThat(summary.get("verdict").asText()).isEqualTo("invalid");
        assertThat(summary.get("invalid_reason").asText()).contains(words).endsWith("all trains then came to a stand");
        // The demo's journey is spoilt, and a train that runs on leaves a frozen one behind. No safety rule may break.
        assertThat(summary.get("violations").findValuesAsText("kind"))
                .allMatch(kind -> kind.matches("expect.(max_interventions|stop_error|max_gap)"));
        assertThat(summary.get("min_gap_m").asDouble()).isGreaterThanOrEqualTo(2);
        assertThat(summary.at("/trains/2/top_speed_mps").asDouble()).isGreaterThan(8);
    }

    @ParameterizedTest
    @CsvSource({"KILL, 0, train A ended", "STOP, 1, train B stopped answering"})
    void theWatchdogStopsATrainWhoseProcessIsLost(String signal, int train, String words) throws Exception {
        JsonNode summary = Attempts.untilTheCommandKeepsTime(() -> {
            Path out = Files.createTempDirectory(folder, "run");
            Process rig = Child.vcts(
                    "run",
                    "miniature-oval",
                    "--mode",
                    "track",
                    "--emulate",
                    "--set",
                    "expect.sequence=[]",
                    "--out",
                    out.toString());
            try {
                Child.awaitRecording(rig, out, MODELS_UNDER_WAY_BYTES);
                List<ProcessHandle> nodes = Child.nodesOf(rig);
                if (nodes.size() == 3) {
                    Child.signal(signal, nodes.get(1 + train));
                }
                rig.waitFor();
                return Child.summaryIn(out);
            } finally {
                rig.children().forEach(ProcessHandle::destroyForcibly);
                rig.destroyForcibly();
            }
        });

        assertThat(summary.get("invalid_reason").asText()).contains(words).endsWith("all trains then came to a stand");
        assertThat(summary.get("violations").findValuesAsText("kind")).allMatch(kind -> kind.startsWith("timing."));
        assertThat(summary.get("trains").get(train).get("top_speed_mps").asDouble())
                .isGreaterThan(0.3);
        assertThat(summary.get("trains").get(train).get("command_timeouts").asInt())
                .isPositive();
    }

    private JsonNode loseNode(String signal, int node) throws Exception {
        Path out = Files.createTempDirectory(folder, "run");
        Process rig = Child.vcts("demo", "--out", out.toString());
        try {
            Child.awaitRecording(rig, out, Child.DEMO_UNDER_WAY_BYTES);
            List<ProcessHandle> nodes = Child.nodesOf(rig);
            if (nodes.size() == 4) {
                Child.signal(signal, nodes.get(node));
            }
            assertThat(rig.waitFor()).isEqualTo(3);
            assertThat(nodes).noneMatch(LostProcessLiveTest::isRunning);
            return Child.summaryIn(out);
        } finally {
            rig.children().forEach(ProcessHandle::destroyForcibly);
            rig.destroyForcibly();
        }
    }

    /** An orphan that has ended but has not been reaped still counts as alive, but has no command any more. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
