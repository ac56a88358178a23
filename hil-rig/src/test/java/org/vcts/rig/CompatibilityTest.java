package org.vcts.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vcts.rig.cli.Console.vcts;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Files and datagrams of each format version, as that version wrote them. They are never written again. */
class CompatibilityTest {
    private static final Path FIRST = Path.of("src/test/compatibility/1");

    @Test
    void aScenarioKeepsEveryKeyAndStillPasses() throws IOException {
        Scenario scenario = Scenarios.load(FIRST.resolve("scenario.yaml").toString(), List.of());

        assertThat(YamlText.of(scenario.asRun()).lines())
                .containsSubsequence(Files.readAllLines(FIRST.resolve("scenario.yaml")).stream()
                        .filter(line -> !line.startsWith("#"))
                        .toList());
        assertThat(Mode.judge(scenario).verdict()).isEqualTo("pass");
    }

    /** A later controller may answer differently, so the outputs are not compared. */
    @Test
    void aRecordingOpensWhole() throws IOException {
        List<NodeLaunch> missions = new ArrayList<>();
        Map<String, Integer> cycles = new TreeMap<>();
        try (InputStream recording = Files.newInputStream(FIRST.resolve("run.mcap"))) {
            assertThat(Recordings.read(recording, new Recordings.Listener() {
                        @Override
                        public void onMission(NodeLaunch launch) {
                            missions.add(launch);
                        }

                        @Override
                        public void onStep(String name, NodeStep step) {
                            cycles.merge(name, step.hasFrame() ? 1 : 0, Integer::sum);
                        }
                    }))
                    .isTrue();
        }

        assertThat(missions)
                .map(launch -> launch.getOnboard().getTrain().getLengthM())
                .containsExactly(0.0, 30.0, 30.0);
        assertThat(cycles).isEqualTo(Map.of("trackside", 75, "train/A", 75, "train/B", 75));
    }

    /** A train's hello, the RBC's welcome, and the train's first report, under a key of zeros. */
    @Test
    void datagramsOpenASessionAndKeepTheirMeaning() throws IOException {
        List<byte[]> saved = Files.readAllLines(FIRST.resolve("datagrams.hex")).stream()
                .map(HexFormat.of()::parseHex)
                .toList();
        AtomicLong nonces = new AtomicLong(200);
        Link<TrainMessage> rbc = new LinkFactory(
                        1,
                        List.of(PeerKey.newBuilder()
                                .setPeer(2)
                                .setKey(ByteString.copyFrom(new byte[32]))
                                .build()),
                        () -> nonces.addAndGet(2))
                .responder(2, TrainMessage.parser(), 10);
        List<byte[]> answers = new ArrayList<>();

        rbc.receive(0, saved.get(0), answers::add);
        TrainMessage message = rbc.receive(0, saved.get(2), answers::add).message();

        assertThat(answers).singleElement().isEqualTo(saved.get(1));
        assertThat(List.of(
                        message.getTrain().getLengthM(),
                        message.getReport().getSpeedMps(),
                        message.getReport().getFront().getEstimate().getOffsetM(),
                        message.getReport().getFront().getAheadM()))
                .containsExactly(120.0, 22.5, 1234.5, 2.0);
    }

    @Test
    void aStudyAndAProblemStillRun(@TempDir Path folder) throws IOException {
        assertThat(vcts("study", FIRST.resolve("study.yaml"), "--out", folder, "--json")
                        .json()
                        .findValues("headway_s"))
                .hasSize(3);
        assertThat(vcts("plan", FIRST.resolve("problem.yaml"), "--out", folder, "--json")
                        .json()
                        .get("trains"))
                .hasSize(6);
    }
}
