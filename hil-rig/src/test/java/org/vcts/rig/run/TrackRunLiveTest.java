package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.rig.Attempts;
import org.vcts.rig.Child;

/** Processes that drive emulated hardware in real time. */
class TrackRunLiveTest {
    /** By this size of the recording, the trains run at more than 0.3 m/s. */
    private static final long UNDER_WAY_BYTES = 550_000;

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
                Child.awaitRecording(rig, out, UNDER_WAY_BYTES);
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
}
