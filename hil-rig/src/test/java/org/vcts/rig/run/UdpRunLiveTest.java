package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.vcts.proto.recording.Replay;
import org.vcts.rig.Attempts;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Real processes on loopback, in real time. One after the other, so that neither is left to start last. */
@Execution(ExecutionMode.CONCURRENT)
class UdpRunLiveTest {

    private static Runs.Run runValid(Scenario scenario) throws Exception {
        List<TraceRow> trace = new ArrayList<>();
        Summary summary = Attempts.untilTheRigKeepsTime(() -> {
            trace.clear();
            return Mode.UDP.run(scenario, Outputs.tracing(trace::add, null), Progress.NONE);
        });
        assertThat(summary.invalidReason()).isNull();
        return new Runs.Run(scenario, summary, trace);
    }

    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    void givesTheVerdictAndNearlyTheGapsOfLockstep() throws Exception {
        Scenario scenario = Scenarios.load("demo", List.of("line.stops=[{at: 200 m}]"));
        Runs.Run virtual = Runs.run(scenario, Mode.LOCKSTEP).assertSmooth();
        Runs.Run real = runValid(scenario).assertSmooth().assertArrived();
        assertThat(real.summary().mode()).isEqualTo("udp");

        for (String train : List.of("B", "C")) {
            // A lost first message delays the departure by a period, so the runs are compared by place.
            for (double headM = 0; headM < 120; headM += 20) {
                assertThat(gapAtM(real, train, headM)).isCloseTo(gapAtM(virtual, train, headM), within(1.5));
            }
        }
    }

    /** Scenario 2, shrunk to a tramway so that it takes a minute and a half. */
    @Test
    @Execution(ExecutionMode.SAME_THREAD)
    void aConvoySplitsAtAJunctionAndTheRunReplaysBitForBit() throws Exception {
        Scenario scenario = Scenarios.load(
                "os2-diverge",
                List.of(
                        "network.tracks={trunk: {length: 450 m, speed_limits: 40 km/h}, main: {length: 70 m, speed_limits: 40 km/h}, branch: {length: 70 m, speed_limits: 40 km/h}}",
                        "network.points.junction.clearance=5 m",
                        "network.points.junction.moving_time=2 s",
                        "stock.unit.length=20 m",
                        "control.command_timeout=300 ms",
                        "control.split_slowdown=35 %",
                        "expect.arrive_by=120 s",
                        "expect.sequence=[{train: B, state: coupled, min_speed: 30 km/h}, {train: B, state: decoupling, min_speed: 30 km/h}, {train: B, on: branch, min_speed: 20 km/h}]"));
        List<Summary> summaries = new ArrayList<>();
        List<byte[]> recordings = new ArrayList<>();
        Summary summary = Attempts.untilTheRigKeepsTime(() -> {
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

    private static double gapAtM(Runs.Run run, String train, double headM) {
        return run.rows(train).stream()
                .filter(row -> row.headM() >= headM)
                .findFirst()
                .orElseThrow()
                .gapM();
    }
}
