package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.vcts.rig.Attempts;

/** Processes that drive emulated hardware in real time. */
@Isolated
class TrackRunLiveTest {
    @TempDir
    Path folder;

    @Test
    void theOvalPassesAndSaysThatItWasEmulated() throws Exception {
        JsonNode summary = Attempts.untilTheCommandKeepsTime(
                () -> vcts("run", "miniature-oval", "--mode", "track", "--emulate", "--json", "--out", folder)
                        .json());

        assertThat(summary.get("verdict").asText()).as("%s", summary).isEqualTo("pass");
        assertThat(summary.get("plant").asText()).isEqualTo("emulated");
        assertThat(summary.at("/trains/1/journey_s").asDouble()).isBetween(55.0, 80.0);
        assertThat(vcts("replay", folder).status()).isZero();
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aStuckBusStallsTheCycleAndTheWatchdogBrakes() throws Exception {
        JsonNode summary = Attempts.untilTheCommandKeepsTime(() -> vcts(
                        "run",
                        "miniature-oval",
                        "--mode",
                        "track",
                        "--emulate",
                        "--json",
                        "--out",
                        folder,
                        "--set",
                        "duration=13 s",
                        "--set",
                        "events=[{at: 8 s, do: i2c-stuck, train: A}]",
                        "--set",
                        "expect.sequence=[{train: B, min_speed: 0.3 m/s}, {train: B, max_speed: 0}, {train: A, max_speed: 0, after: 8 s, before: 10 s}]")
                .json());

        assertThat(summary.get("verdict").asText()).as("%s", summary).isEqualTo("pass");
        assertThat(summary.at("/trains/0/command_timeouts").asInt()).isPositive();
        assertThat(summary.at("/hardware_faults/0/fault").asText()).contains("timed out");
    }
}
