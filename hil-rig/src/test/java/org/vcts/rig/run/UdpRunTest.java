package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.rig.Runs;
import org.vcts.rig.cli.Vcts;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Real processes on loopback, in real time. */
@Timeout(value = 6, unit = TimeUnit.MINUTES)
class UdpRunTest {
    /** A busy machine makes a run invalid, which says nothing about the product. */
    private static final int ATTEMPTS = 3;

    @TempDir
    Path folder;

    static Runs.Run runValid(Scenario scenario) {
        Runs.Run run = Runs.run(scenario, Mode.UDP);
        for (int attempt = 1; attempt < ATTEMPTS && run.summary().invalidReason() != null; attempt++) {
            run = Runs.run(scenario, Mode.UDP);
        }
        assertThat(run.summary().invalidReason()).isNull();
        return run;
    }

    @Test
    void givesTheVerdictAndNearlyTheGapsOfLockstep() {
        Scenario scenario = Scenarios.load("demo", List.of("line.stops=[{at: 300 m}]"));
        Runs.Run virtual = Runs.run(scenario, Mode.LOCKSTEP).assertSmooth();
        Runs.Run real = runValid(scenario).assertSmooth();
        assertThat(real.summary().mode()).isEqualTo("udp");
        assertThat(ProcessHandle.current().children()).isEmpty();
        for (String train : List.of("B", "C")) {
            assertThat(real.train(train).journeyS()).isNotNull();
            // A lost first message delays the departure by a period, so the runs are compared by place.
            for (double headM = 0; headM < 220; headM += 20) {
                assertThat(gapAtM(real, train, headM)).isCloseTo(gapAtM(virtual, train, headM), within(1.5));
            }
        }
    }

    @Test
    void killingTheRigLeavesNoNodeBehind() throws Exception {
        Process rig = startRig();
        try {
            List<ProcessHandle> nodes = awaitNodes(rig);
            rig.destroyForcibly();
            for (ProcessHandle node : nodes) {
                while (isRunning(node)) {
                    TimeUnit.MILLISECONDS.sleep(20);
                }
            }
            assertThat(folder.resolve("summary.json")).doesNotExist();
        } finally {
            rig.destroyForcibly();
        }
    }

    @Test
    void aNodeThatDiesAtTheStartMakesTheRunInvalid() throws Exception {
        Process rig = startRig();
        try {
            List<ProcessHandle> nodes = awaitNodes(rig);
            nodes.get(0).destroyForcibly();
            assertThat(rig.waitFor()).isEqualTo(3);
            assertThat(Files.readString(folder.resolve("summary.json"))).contains("\"invalid\"");
            assertThat(nodes).noneMatch(UdpRunTest::isRunning);
        } finally {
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

    private Process startRig() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Vcts.class.getName(),
                        "demo",
                        "--out",
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private static List<ProcessHandle> awaitNodes(Process rig) throws InterruptedException {
        while (rig.children().count() < 4) {
            assertThat(rig.waitFor(20, TimeUnit.MILLISECONDS))
                    .as("the rig ended early")
                    .isFalse();
        }
        return rig.children().toList();
    }

    /** Scenario 2, shrunk to a tramway so that it takes a minute and a half. */
    @Test
    void aConvoySplitsAtAJunction() {
        Scenario scenario = Scenarios.load(
                "os2-diverge",
                List.of(
                        "network.tracks={trunk: {length: 600 m, speed_limits: 40 km/h}, main: {length: 90 m, speed_limits: 40 km/h}, branch: {length: 90 m, speed_limits: 40 km/h}}",
                        "network.points.junction.clearance=5 m",
                        "network.points.junction.moving_time=2 s",
                        "stock.unit.length=20 m",
                        "control.command_timeout=300 ms",
                        "control.split_slowdown=35 %",
                        "expect.sequence=[{train: B, state: coupled, min_speed: 30 km/h}, {train: B, state: decoupling, min_speed: 30 km/h}, {train: B, on: branch, min_speed: 20 km/h}]"));
        runValid(scenario).assertSmooth().assertArrived();
    }
}
