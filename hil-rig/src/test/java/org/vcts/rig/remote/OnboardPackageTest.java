package org.vcts.rig.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vcts.rig.cli.Console.vcts;
import static org.vcts.rig.remote.Programs.attempt;
import static org.vcts.rig.remote.Programs.succeed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The Debian package, and what it does on the processor that it is for. */
@Timeout(value = 8, unit = TimeUnit.MINUTES)
class OnboardPackageTest {
    private static final Path ARM64_JAVA_HOME = Path.of("target/arm64").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void holdsNeitherTheRigNorAKeyNorAMock() throws InterruptedException {
        assertThat(succeed("dpkg", "--contents", Programs.onboardPackage()))
                .contains("vcts-onboard.service", "/etc/vcts/onboard.yaml")
                .doesNotContain("hil-rig", "plant-sim", "trackside", "mock", ".keys");
    }

    @Test
    void replaysAnX86RecordingBitForBitOnArm64() throws Exception {
        assumeTrue(
                attempt(ARM64_JAVA_HOME.resolve("bin/java"), "-version").status() == 0,
                "needs qemu-user, and the JVM that .ci/arm64-jvm unpacks");
        succeed("dpkg", "-x", Programs.onboardPackage(), folder);
        Path out = folder.resolve("out");
        vcts(
                "run",
                "demo",
                "--out",
                out,
                "--set",
                "duration=35 s",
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
        assertThat(replay.get("cycles").asLong()).isEqualTo(3 * 35 * 50);
        assertThat(attempt("env", onArm64, program, "doctor").text()).contains("on aarch64");
    }
}
