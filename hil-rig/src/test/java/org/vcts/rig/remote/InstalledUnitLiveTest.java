package org.vcts.rig.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vcts.rig.cli.Console.vcts;
import static org.vcts.rig.remote.Programs.attempt;
import static org.vcts.rig.remote.Programs.succeed;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.vcts.rig.Attempts;
import org.vcts.rig.Child;

/** The Debian package, installed in a network namespace and serving a rig in another. */
@Isolated
class InstalledUnitLiveTest {
    private static final String INSTALLER =
            Path.of("src/test/package/installed-unit").toAbsolutePath().toString();
    /** Both ends are in namespaces that this test makes, and which lead nowhere else. */
    private static final String RIG_ADDRESS = "192.0.2.1";

    private static final String UNIT_ADDRESS = "192.0.2.2";
    private static final long CLOCK_AHEAD_S = 10_000_000;

    @TempDir
    Path folder;

    @Test
    void servesRunsAcrossAVethLinkOnAnotherClockAndStopsSafelyWhenThatIsCut() throws Exception {
        Path built = Programs.onboardPackage();
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Programs.Outcome probe = attempt("unshare", "--mount", "--net", "--time", INSTALLER, scratch);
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
                            built.toString(),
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

            JsonNode whole = Attempts.untilTheCommandKeepsTime(() -> run(rigNet, bench, false));
            assertThat(whole.get("verdict").asText()).as("%s", whole).isEqualTo("pass");
            assertThat(whole.at("/trains/1/journey_s").isNumber()).isTrue();

            JsonNode cut = Attempts.untilTheCommandKeepsTime(() -> run(rigNet, bench, true));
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
                "line.stops=[{at: " + (cut ? 560 : 15) + " m}]");
        try {
            if (cut) {
                Child.awaitRecording(rig, out, Child.DEMO_UNDER_WAY_BYTES);
                succeed("ip", "-n", rigNet, "link", "set", "dev", "wire", "down");
            }
            rig.waitFor();
            return Child.summaryIn(out);
        } finally {
            rig.destroyForcibly();
        }
    }
}
