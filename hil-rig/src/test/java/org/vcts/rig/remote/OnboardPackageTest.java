package org.vcts.rig.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.rig.Child;

/** The Debian package, as it is installed and on the processor that it is for. */
@Timeout(value = 8, unit = TimeUnit.MINUTES)
class OnboardPackageTest {
    private static final Path PACKAGE =
            Path.of("../onboard/target/vcts-onboard.deb").toAbsolutePath();
    private static final String INSTALLER =
            Path.of("src/test/package/installed-unit").toAbsolutePath().toString();
    private static final Path ARM64_JAVA_HOME = Path.of("target/arm64").toAbsolutePath();

    /** Both ends are in namespaces that this test makes, and which lead nowhere else. */
    private static final String RIG_ADDRESS = "192.0.2.1";

    private static final String UNIT_ADDRESS = "192.0.2.2";
    private static final long CLOCK_AHEAD_S = 10_000_000;
    private static final long UNDER_WAY_BYTES = 1_200_000;

    @TempDir
    Path folder;

    private record Outcome(int status, String text) {}

    private static Outcome attempt(Object... command) throws InterruptedException {
        try {
            Process process = new ProcessBuilder(
                            Stream.of(command).map(Object::toString).toList())
                    .redirectErrorStream(true)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.waitFor(), text);
        } catch (IOException missing) {
            return new Outcome(-1, missing.getMessage());
        }
    }

    private static String succeed(Object... command) throws InterruptedException {
        Outcome outcome = attempt(command);
        assertThat(outcome.status()).as(outcome.text()).isZero();
        return outcome.text();
    }

    @BeforeEach
    void needsThePackage() throws InterruptedException {
        assumeTrue(Files.exists(PACKAGE), "the package is not built; run mvn verify from the top");
        assumeTrue(attempt("dpkg", "--version").status() == 0, "needs dpkg");
    }

    @Test
    void holdsNeitherTheRigNorAKeyNorAMock() throws InterruptedException {
        assertThat(succeed("dpkg", "--contents", PACKAGE))
                .contains("vcts-onboard.service", "/etc/vcts/onboard.yaml")
                .doesNotContain("hil-rig", "plant-sim", "trackside", "mock", ".keys");
    }

    @Test
    void replaysAnX86RecordingBitForBitOnArm64() throws Exception {
        assumeTrue(
                attempt(ARM64_JAVA_HOME.resolve("bin/java"), "-version").status() == 0,
                "needs qemu-user, and the JVM that .ci/arm64-jvm unpacks");
        succeed("dpkg", "-x", PACKAGE, folder);
        Path out = folder.resolve("out");
        vcts(
                "run",
                "demo",
                "--out",
                out,
                "--set",
                "sensors.range.max=100 m",
                "--set",
                "line.gradients=[[0 m, 10 permil], [200 m, -10 permil]]",
                "--set",
                "events=[{at: 15 s, do: wheel-slide, train: B, for: 1 s}, {at: 25 s, do: emergency-brake, train: A, for: 5 s}]");
        Path program = folder.resolve("usr/bin/vcts-onboard");
        String onArm64 = "JAVA_HOME=" + ARM64_JAVA_HOME;

        JsonNode replay = new ObjectMapper().readTree(succeed("env", onArm64, program, "replay", out, "--json"));

        assertThat(replay.get("same").asBoolean()).isTrue();
        assertThat(replay.get("cycles").asLong())
                .isEqualTo(
                        3 * Math.round(Child.summaryIn(out).get("simulated_s").asDouble() / 0.02 + 1));
        assertThat(attempt("env", onArm64, program, "doctor").text()).contains("on aarch64");
    }

    @Test
    void servesRunsAcrossAVethLinkOnAnotherClockAndStopsSafelyWhenThatIsCut() throws Exception {
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Outcome probe = attempt("unshare", "--mount", "--net", "--time", INSTALLER, scratch);
        assumeTrue(probe.status() == 0, "needs root, with namespaces and an overlay file system: " + probe.text());
        assumeTrue(
                attempt("ip", "-V").status() == 0
                        && attempt("systemd-analyze", "--version").status() == 0,
                "needs iproute2 and systemd");
        String rigNet = "vcts-rig-" + ProcessHandle.current().pid();
        String unitNet = "vcts-unit-" + ProcessHandle.current().pid();
        vcts("keygen", "--out", folder);
        Path bench = Files.writeString(
                folder.resolve("bench.yaml"),
                "{format: vcts-bench/1, keys: ., trains: {B: {unit: pi-1, host: " + UNIT_ADDRESS + "}}}");
        Path log = folder.resolve("unit.log");
        Process unit = null;
        try {
            link(rigNet, unitNet);
            unit = new ProcessBuilder(
                            "ip",
                            "netns",
                            "exec",
                            unitNet,
                            "unshare",
                            "--mount",
                            "--time",
                            "--monotonic",
                            "" + CLOCK_AHEAD_S,
                            "--boottime",
                            "" + CLOCK_AHEAD_S,
                            "--fork",
                            "--kill-child",
                            INSTALLER,
                            scratch.toString(),
                            PACKAGE.toString(),
                            folder.resolve("pi-1.keys").toString(),
                            UNIT_ADDRESS)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            while (!Files.readString(log).contains("waits for a rig")) {
                assertThat(unit.waitFor(50, TimeUnit.MILLISECONDS))
                        .as(Files.readString(log))
                        .isFalse();
            }
            assertThat(Long.parseLong(Files.readString(log).replaceFirst("(?s).*uptime (\\d+).*", "$1")))
                    .isGreaterThan(CLOCK_AHEAD_S);

            JsonNode whole = Child.untilTheRigKeepsTime(() -> run(rigNet, bench, false));
            assertThat(whole.get("verdict").asText()).as("%s", whole).isEqualTo("pass");
            assertThat(whole.at("/trains/1/journey_s").isNumber()).isTrue();

            JsonNode cut = Child.untilTheRigKeepsTime(() -> run(rigNet, bench, true));
            assertThat(cut.get("verdict").asText()).as("%s", cut).isEqualTo("fail");
            assertThat(cut.get("invalid_reason").asText())
                    .contains("train B on pi-1", "stopped answering")
                    .endsWith("all trains then came to a stand");
            assertThat(cut.get("violations").findValuesAsText("kind"))
                    .contains("timing.silence")
                    .allMatch(kind -> kind.matches("(timing|expect)\\..*"));
            assertThat(cut.get("min_gap_m").asDouble()).isGreaterThanOrEqualTo(2);
            assertThat(cut.at("/trains/1/top_speed_mps").asDouble()).isGreaterThan(8);
            assertThat(unit.isAlive()).isTrue();
        } finally {
            if (unit != null) {
                unit.descendants().forEach(ProcessHandle::destroyForcibly);
                unit.destroyForcibly().waitFor();
            }
            attempt("ip", "netns", "delete", rigNet);
            attempt("ip", "netns", "delete", unitNet);
        }
    }

    private static void link(String rigNet, String unitNet) throws InterruptedException {
        succeed("ip", "netns", "add", rigNet);
        succeed("ip", "netns", "add", unitNet);
        succeed(
                "ip", "-n", rigNet, "link", "add", "name", "wire", "type", "veth", "peer", "name", "wire", "netns",
                unitNet);
        for (Map.Entry<String, String> end :
                Map.of(rigNet, RIG_ADDRESS, unitNet, UNIT_ADDRESS).entrySet()) {
            succeed("ip", "-n", end.getKey(), "address", "add", end.getValue() + "/30", "dev", "wire");
            succeed("ip", "-n", end.getKey(), "link", "set", "dev", "lo", "up");
            succeed("ip", "-n", end.getKey(), "link", "set", "dev", "wire", "up");
        }
    }

    private JsonNode run(String rigNet, Path bench, boolean cut) throws Exception {
        Path out = Files.createTempDirectory(folder, "run");
        succeed("ip", "-n", rigNet, "link", "set", "dev", "wire", "up");
        Process rig = Child.vctsUnder(
                List.of("ip", "netns", "exec", rigNet),
                "run",
                "demo",
                "--mode",
                "hil",
                "--bench",
                bench.toString(),
                "--out",
                out.toString(),
                "--set",
                "line.stops=[{at: " + (cut ? 560 : 60) + " m}]");
        try {
            if (cut) {
                Child.awaitRecording(rig, out, UNDER_WAY_BYTES);
                succeed("ip", "-n", rigNet, "link", "set", "dev", "wire", "down");
            }
            rig.waitFor();
            return Child.summaryIn(out);
        } finally {
            rig.destroyForcibly();
        }
    }
}
