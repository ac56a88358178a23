package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.recording.Replay;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Examples;
import org.vcts.rig.scenario.Scenario;

/** What {@code .ci/fuzz} has Jazzer call. Each throws if a reader does anything but accept its input or refuse it cleanly. */
public final class FuzzTargets {
    private static final Scenario PAIR =
            Runs.scenario(Runs.PAIR, "radio.t2g={period: 60 ms, latency: 0, jitter: 0}", "radio.t2t.period=40 ms");
    private static final int[][] PATHS = {{2, 3}, {3, 2}, {1, 3}, {2, 1}};

    private FuzzTargets() {}

    /** The first byte picks a link. The rest is added to real payloads and signed, so it gets past the link layer. */
    public static final class Datagram {
        private Datagram() {}

        public static void fuzzerTestOneInput(byte[] input) {
            if (input.length == 0) {
                return;
            }
            int[] path = PATHS[input[0] & 3];
            ByteString extra = ByteString.copyFrom(input, 1, input.length - 1);
            Summary summary = new Tampering(PAIR, path[1])
                    .runUntil(0.6, path[0], UnaryOperator.identity())
                    .runUntil(
                            0.9,
                            path[0],
                            payload ->
                                    ByteString.copyFrom(payload).concat(extra).toByteArray())
                    .conclude();
            assertThat(summary.trains())
                    .noneMatch(train ->
                            Objects.toString(train.lastInterventionCause()).startsWith("fault"));
        }
    }

    public static final class ScenarioText {
        private ScenarioText() {}

        public static void fuzzerTestOneInput(byte[] input) {
            Scenario scenario;
            try {
                String text = TextFiles.decode(input, "fuzz");
                // An import would send the fuzzer through the file system.
                scenario = Runs.scenario(text.replace("file", "fiel").replace("\\", "/"));
            } catch (InputException refused) {
                assertThat(refused.getMessage()).matches("(?s)(fuzz|test.yaml)\\b.*");
                return;
            }
            assertThat(Runs.scenario(YamlText.of(scenario.asRun())).settings()).isEqualTo(scenario.settings());
        }
    }

    public static final class Recording {
        private Recording() {}

        public static void fuzzerTestOneInput(byte[] input) {
            try {
                assertThat(Replay.of(new ByteArrayInputStream(input), launch -> Optional.of(Missions.factoryOf(launch)))
                                .cycles())
                        .isPositive();
            } catch (IOException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            }
        }
    }

    /** A short recording whose chunk has no checksum, so that changes to it reach the replay. */
    static byte[] seedRecording() throws InterruptedException {
        byte[] bytes =
                RecordingTest.record(Runs.scenario(Runs.PAIR, "duration=60 ms"), Mode.LOCKSTEP, new ArrayList<>());
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = 8;
        while (file.get(at) != 6) {
            at += 9 + (int) file.getLong(at + 1);
        }
        file.putInt(at + 9 + 24, 0);
        return bytes;
    }

    /** Writes a starting corpus for each target below the folder. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path root = Path.of(args[0]);
        for (String name : Examples.NAMES) {
            Files.writeString(
                    Files.createDirectories(root.resolve("ScenarioText")).resolve(name), Examples.text(name));
        }
        Files.write(Files.createDirectories(root.resolve("Recording")).resolve("short"), seedRecording());
        for (byte path = 0; path < PATHS.length; path++) {
            Files.write(Files.createDirectories(root.resolve("Datagram")).resolve("path-" + path), new byte[] {path});
        }
    }
}
