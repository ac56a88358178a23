package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.proto.mcap.McapReader;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.recording.Replay;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.PlantState;
import org.vcts.rig.PlantedFault;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

class RecordingTest {
    /** Restarts, corruption, duplicates and a drifting clock all have to replay. */
    private static final Scenario ROUGH = Scenarios.load(
            "demo",
            List.of(
                    "events=[{at: 5 s, do: radio-noise, corruption: 10 %, duplication: 20 %, jitter: 30 ms, for: 10 s}, {at: 20 s, do: controller-restart, train: B}, {at: 30 s, do: rbc-restart}]",
                    "trains.C.actual.clock_drift=0.1 %", "expect={}"));

    private static byte[] recording;

    @TempDir
    Path folder;

    static byte[] record(Scenario scenario, Mode mode, List<Summary> summaries) throws InterruptedException {
        return record(scenario, Setup.of(mode), summaries);
    }

    static byte[] record(Scenario scenario, Setup setup, List<Summary> summaries) throws InterruptedException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Recorder recorder = new Recorder(Channels.newChannel(bytes), scenario, setup.mode() != Mode.LOCKSTEP)) {
            summaries.add(setup.run(scenario, new Outputs(List.of(), recorder), Progress.NONE));
        }
        return bytes.toByteArray();
    }

    static Replay.Result replay(byte[] bytes) throws IOException {
        return Replay.of(new ByteArrayInputStream(bytes), launch -> Optional.of(Missions.factoryOf(launch)));
    }

    @BeforeAll
    static void recordOnce() throws InterruptedException {
        List<Summary> summaries = new ArrayList<>();
        recording = record(ROUGH, Mode.LOCKSTEP, summaries);
        assertThat(summaries.get(0).trains().get(2).refusals()).containsKeys("bad-signature", "out-of-sequence");
        assertThat(summaries.get(0).trains())
                .as("recording changes nothing")
                .isEqualTo(Mode.judge(ROUGH).trains());
    }

    @Test
    void replaysBitForBit() throws IOException {
        Replay.Result result = replay(recording);
        assertThat(result.firstDifference()).isNull();
        assertThat(result.whole()).isTrue();
        assertThat(result.cycles()).isEqualTo(4 * Math.round(Mode.judge(ROUGH).simulatedS() / 0.02 + 1));
    }

    @Test
    void aChangedControllerIsNamedWithTheFirstCycleThatDiffers() throws Exception {
        Path file = Files.write(folder.resolve("run.mcap"), recording);
        try (PlantedFault planted =
                new PlantedFault(folder, "control.ApproachLaw", "JERK_SHARE = 0.8", "JERK_SHARE = 0.81")) {
            JsonNode difference = planted.vcts("replay", file).get("first_difference");
            assertThat(difference.get("node").asText()).startsWith("train/");
            assertThat(difference.get("cycle").asLong())
                    .isPositive()
                    .isEqualTo(Math.round(difference.get("time_s").asDouble() / 0.02));
            assertThat(difference.get("recorded").asText())
                    .isNotEqualTo(difference.get("replayed").asText());
        }
    }

    @Test
    void holdsNoKey() throws IOException {
        // Lockstep draws its keys from the seed, so they can be drawn again here.
        Missions missions = new Missions(ROUGH, LinkKeys.drawn(new SplittableRandom(~ROUGH.seed())::nextLong), false);
        String text = new String(recording, StandardCharsets.ISO_8859_1);
        for (int node = 0; node < missions.nodeCount(); node++) {
            assertThat(missions.keysOf(node))
                    .isNotEmpty()
                    .noneMatch(key -> text.contains(key.getKey().toString(StandardCharsets.ISO_8859_1)));
        }
        List<PeerKey> recorded = new ArrayList<>();
        McapReader.read(new ByteArrayInputStream(recording), new McapReader.Listener() {
            @Override
            public void onMetadata(String name, Map<String, String> entries) {}

            @Override
            public void onMessage(String topic, ByteBuffer payload) throws IOException {
                recorded.addAll(
                        topic.equals(Recordings.MISSION_TOPIC)
                                ? NodeLaunch.parseFrom(payload).getKeysList()
                                : List.of());
            }
        });
        assertThat(recorded).isNotEmpty().allMatch(key -> key.getKey().isEmpty());
    }

    @Test
    void aRecordingCutAnywhereReplaysUpToItsLastWholeChunk() throws IOException {
        long before = 0;
        for (int length = 1_200_000; length < recording.length - 100_000; length += 1_300_001) {
            Replay.Result result = replay(Arrays.copyOf(recording, length));
            assertThat(result.same()).isTrue();
            assertThat(result.whole()).isFalse();
            assertThat(result.cycles()).isGreaterThan(before);
            before = result.cycles();
        }
        assertThat(before).isPositive();
    }

    @Test
    void damageIsNamedAndNotReplayed() {
        byte[] damaged = recording.clone();
        damaged[500_000] ^= 1;
        assertThatThrownBy(() -> replay(damaged)).hasMessageContaining("checksum is wrong");
        assertThatThrownBy(() -> replay("t_s,train".getBytes(StandardCharsets.UTF_8)))
                .hasMessage("not an MCAP file");
    }

    @Test
    void aMissionThatWouldFillTheMemoryIsRefused() throws InterruptedException {
        byte[] bytes = FuzzTargets.seedRecording();
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at <= bytes.length - Double.BYTES; at++) {
            if (file.getDouble(at) == 0.02) {
                file.putDouble(at, 1e-12);
            }
        }
        assertThatThrownBy(() -> replay(bytes))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("cycle_s is 1.0E-12");
    }

    @Test
    void aFullDiskEndsTheRecordingAndNotTheRun() throws Exception {
        ByteArrayOutputStream disk = new ByteArrayOutputStream();
        Recorder recorder = new Recorder(
                sink(bytes -> {
                    if (disk.size() > 2_500_000) {
                        throw new IOException("No space left on device");
                    }
                    disk.write(bytes.get());
                }),
                ROUGH,
                false);
        try (recorder) {
            assertThat(Mode.LOCKSTEP
                            .run(ROUGH, new Outputs(List.of(), recorder), Progress.NONE)
                            .passed())
                    .isTrue();
        }
        assertThat(recorder.problem()).endsWith("No space left on device");
        assertThat(replay(disk.toByteArray()).same()).isTrue();
    }

    @Test
    @Timeout(60)
    void inRealTimeADiskThatHangsDelaysNothing() {
        CountDownLatch mended = new CountDownLatch(1);
        Recorder recorder = new Recorder(
                sink(bytes -> {
                    mended.await();
                    bytes.position(bytes.limit());
                }),
                ROUGH,
                true);
        try (recorder) {
            for (int step = 0; step < 100_000; step++) {
                recorder.plant(0, step, PlantState.getDefaultInstance());
            }
            mended.countDown();
        }
        assertThat(recorder.problem()).matches("the recording lacks 6\\d{4} messages.*");
    }

    @Test
    void theReferenceReaderOfMcapAcceptsItWithChecksumsAndIndex() throws Exception {
        Path tool = Path.of("src/test/mcap");
        assumeTrue(
                Files.isDirectory(tool.resolve("node_modules")),
                "needs Node.js, and 'npm install' in hil-rig/src/test/mcap");
        Path file = Files.write(folder.resolve("run.mcap"), recording);
        Process node = new ProcessBuilder("node", tool.resolve("read.mjs").toString(), file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(node.waitFor()).as(output).isZero();
        JsonNode seen = new ObjectMapper().readTree(output);
        Replay.Result ours = replay(recording);
        assertThat(seen.get("indexed")).isEqualTo(seen.get("streamed")).isEqualTo(seen.get("counted"));
        assertThat(seen.get("nodeSteps").asLong()).isEqualTo(ours.cycles() + ours.receptions());
        assertThat(seen.get("inOneSecond").asInt()).isEqualTo(50);
        assertThat(seen.get("lastHeadM").asDouble()).isCloseTo(560, within(1.5));
        assertThat(seen.get("format").asText()).isEqualTo(Recordings.FORMAT);
    }

    private interface Write {
        void take(ByteBuffer bytes) throws IOException, InterruptedException;
    }

    private static WritableByteChannel sink(Write write) {
        return new WritableByteChannel() {
            @Override
            public int write(ByteBuffer bytes) throws IOException {
                int before = bytes.remaining();
                try {
                    write.take(bytes);
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
                return before - bytes.remaining();
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }
}
