package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.proto.recording.Replay;
import org.vcts.rig.Child;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Real processes on loopback, in real time. */
@Timeout(value = 8, unit = TimeUnit.MINUTES)
class UdpRunTest {
    /** A busy machine makes a run invalid, which says nothing about the product. */
    private static final int ATTEMPTS = 3;
    /** By this size, the recording of the demo has reached full speed. */
    private static final long UNDER_WAY_BYTES = 1_200_000;

    @TempDir
    Path folder;

    static Summary untilTheRigKeepsTime(Callable<Summary> attempt) throws Exception {
        Summary summary = attempt.call();
        for (int tries = 1;
                tries < ATTEMPTS && Objects.toString(summary.invalidReason()).startsWith("the rig was");
                tries++) {
            summary = attempt.call();
        }
        return summary;
    }

    private static Runs.Run runValid(Scenario scenario) throws Exception {
        List<TraceRow> trace = new ArrayList<>();
        Summary summary = untilTheRigKeepsTime(() -> {
            trace.clear();
            return Mode.UDP.run(scenario, Outputs.tracing(trace::add, null), Progress.NONE);
        });
        assertThat(summary.invalidReason()).isNull();
        return new Runs.Run(scenario, summary, trace);
    }

    @Test
    void givesTheVerdictAndNearlyTheGapsOfLockstep() throws Exception {
        Scenario scenario = Scenarios.load("demo", List.of("line.stops=[{at: 300 m}]"));
        Runs.Run virtual = Runs.run(scenario, Mode.LOCKSTEP).assertSmooth();
        Runs.Run real = runValid(scenario).assertSmooth().assertArrived();
        assertThat(real.summary().mode()).isEqualTo("udp");
        assertThat(ProcessHandle.current().children()).isEmpty();
        for (String train : List.of("B", "C")) {
            // A lost first message delays the departure by a period, so the runs are compared by place.
            for (double headM = 0; headM < 220; headM += 20) {
                assertThat(gapAtM(real, train, headM)).isCloseTo(gapAtM(virtual, train, headM), within(1.5));
            }
        }
    }

    /** Scenario 2, shrunk to a tramway so that it takes a minute and a half. */
    @Test
    void aConvoySplitsAtAJunctionAndTheRunReplaysBitForBit() throws Exception {
        Scenario scenario = Scenarios.load(
                "os2-diverge",
                List.of(
                        "network.tracks={trunk: {length: 600 m, speed_limits: 40 km/h}, main: {length: 90 m, speed_limits: 40 km/h}, branch: {length: 90 m, speed_limits: 40 km/h}}",
                        "network.points.junction.clearance=5 m",
                        "network.points.junction.moving_time=2 s",
                        "stock.unit.length=20 m",
                        "control.command_timeout=300 ms",
                        "control.split_slowdown=35 %",
                        "expect.arrive_by=120 s",
                        "expect.sequence=[{train: B, state: coupled, min_speed: 30 km/h}, {train: B, state: decoupling, min_speed: 30 km/h}, {train: B, on: branch, min_speed: 20 km/h}]"));
        List<Summary> summaries = new ArrayList<>();
        List<byte[]> recordings = new ArrayList<>();
        Summary summary = untilTheRigKeepsTime(() -> {
            recordings.add(0, RecordingTest.record(scenario, Mode.UDP, summaries));
            return summaries.get(summaries.size() - 1);
        });
        assertThat(summary.violations()).isEmpty();
        assertThat(summary.verdict()).isEqualTo("pass");
        Replay.Result replay = RecordingTest.replay(recordings.get(0));
        assertThat(replay.firstDifference()).isNull();
        assertThat(replay.whole()).isTrue();
        assertThat((double) replay.cycles()).isCloseTo(3 * summary.simulatedS() / 0.02, withinPercentage(1));
    }

    @Test
    void killingTheRigLeavesNoNodeBehindAndARecordingThatReplays() throws Exception {
        Process rig = Child.vcts("demo", "--out", folder.toString());
        try {
            Child.await(rig, () -> Child.sizeOf(folder.resolve("run.mcap")) > UNDER_WAY_BYTES / 5);
            List<ProcessHandle> nodes = rig.children().toList();
            rig.destroyForcibly().waitFor();
            assertThat(nodes).hasSize(4);
            while (nodes.stream().anyMatch(UdpRunTest::isRunning)) {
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
        JsonNode summary = Child.untilTheRigKeepsTime(() -> loseNode(signal, node));
        assertThat(summary.get("verdict").asText()).isEqualTo("invalid");
        assertThat(summary.get("invalid_reason").asText()).contains(words).endsWith("all trains then came to a stand");
        // The demo's journey is spoilt, and a train that runs on leaves a frozen one behind. No safety rule may break.
        assertThat(summary.get("violations").findValuesAsText("kind"))
                .allMatch(kind -> kind.matches("expect.(max_interventions|stop_error|max_gap)"));
        assertThat(summary.get("min_gap_m").asDouble()).isGreaterThanOrEqualTo(2);
        assertThat(summary.at("/trains/2/top_speed_mps").asDouble()).isGreaterThan(8);
    }

    private JsonNode loseNode(String signal, int node) throws Exception {
        Path out = Files.createTempDirectory(folder, "run");
        Process rig = Child.vcts("demo", "--out", out.toString());
        try {
            Child.awaitRecording(rig, out, UNDER_WAY_BYTES);
            List<ProcessHandle> nodes = Child.nodesOf(rig);
            if (nodes.size() == 4) {
                Child.signal(signal, nodes.get(node));
            }
            assertThat(rig.waitFor()).isEqualTo(3);
            assertThat(nodes).noneMatch(UdpRunTest::isRunning);
            return Child.summaryIn(out);
        } finally {
            rig.children().forEach(ProcessHandle::destroyForcibly);
            rig.destroyForcibly();
        }
    }

    private static double gapAtM(Runs.Run run, String train, double headM) {
        return run.rows(train).stream()
                .filter(row -> row.headM() >= headM)
                .findFirst()
                .orElseThrow()
                .gapM();
    }

    /** An orphan that has ended but has not been reaped still counts as alive, but has no command any more. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
