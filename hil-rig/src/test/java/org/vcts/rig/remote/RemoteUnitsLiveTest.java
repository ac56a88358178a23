package org.vcts.rig.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.onboard.pi.SystemClock;
import org.vcts.plant.devices.Header;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.udp.UdpPort;
import org.vcts.rig.Attempts;
import org.vcts.rig.Child;
import org.vcts.rig.cli.Console;
import org.vcts.rig.emulation.EmulatedBoard;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** The rig and served units, on loopback and in real time. */
@Isolated
class RemoteUnitsLiveTest {
    private static final Board.Source NO_BOARD = () -> {
        throw new DeviceFault("nothing is connected");
    };

    @TempDir
    Path folder;

    /** Notes each level that each pin takes. */
    private static final class Pins implements Header {
        final Map<Integer, List<Boolean>> levels = new ConcurrentHashMap<>();

        @Override
        public Outcome transfer(int address, byte[] written, byte[] read) {
            return Outcome.NOT_ACKNOWLEDGED;
        }

        @Override
        public void drive(int pin, boolean high) {
            List<Boolean> seen = levels.computeIfAbsent(pin, key -> Collections.synchronizedList(new ArrayList<>()));
            if (seen.isEmpty() || seen.get(seen.size() - 1) != high) {
                seen.add(high);
            }
        }

        @Override
        public void pwm(int channel, double duty) {}

        @Override
        public void listen(Listener listener) {}
    }

    @BeforeEach
    void makeKeys() {
        assertThat(vcts("keygen", "pi-1", "pi-2", "--out", folder).status()).isZero();
    }

    private JsonNode run(String scenario, String mode, Path bench, String... overrides) throws Exception {
        List<Object> args = new ArrayList<>(
                List.of("run", scenario, "--mode", mode, "--bench", bench, "--json", "--out", folder.resolve("out")));
        Stream.of(overrides).forEach(override -> args.addAll(List.of("--set", override)));
        return Attempts.untilTheCommandKeepsTime(() -> vcts(args.toArray()).json());
    }

    @Test
    void unitsServeRunAfterRunWithTheTrainDataOfEach() throws Exception {
        Pins pins = new Pins();
        try (ServedUnit first = new ServedUnit(
                        folder, "pi-1", "bench", () -> EmulatedBoard.on(pins, Wiring.USUAL, new SystemClock()));
                ServedUnit second = new ServedUnit(folder, "pi-2", "none", NO_BOARD)) {
            Path bench = ServedUnit.bench(
                    folder,
                    ServedUnit.entry("B", "pi-1", first.service.port()),
                    ServedUnit.entry("C", "pi-2", second.service.port()));
            assertThat(vcts("doctor", "--bench", bench).out()).containsPattern("link +pi-1 at 127.0.0.1:\\d+ answered");

            JsonNode convoy = run(
                    "demo",
                    "hil",
                    bench,
                    "duration=9 s",
                    "expect={min_gap: 2 m, sequence: [{train: C, state: coupled, min_speed: 1 m/s}]}",
                    "events=[{at: 7 s, do: emergency-brake, train: B, for: 1 s}]");

            assertThat(convoy.get("verdict").asText()).as("%s", convoy).isEqualTo("pass");
            JsonNode timing = convoy.at("/timing/2");
            assertThat(timing.get("host").asText()).startsWith("pi-1");
            assertThat(timing.get("cycles").asInt()).isCloseTo(450, within(20));
            assertThat(List.of(
                            timing.at("/cycle/p99_s"),
                            timing.at("/lateness/worst_s"),
                            timing.at("/round_trip/median_s")))
                    .allMatch(figure -> figure.asDouble() > 0);
            JsonNode replay = vcts("replay", folder.resolve("out"), "--json").json();
            assertThat(replay.get("same").asBoolean() && replay.get("whole").asBoolean())
                    .isTrue();
            assertThat(replay.get("cycles").asInt()).isCloseTo(4 * 450, within(30));
            Wiring.Pins wired = Wiring.USUAL.pins();
            assertThat(pins.levels.get(wired.brakeRelay())).endsWith(false, true, false, true, false);
            assertThat(pins.levels.get(wired.heartbeat()))
                    .hasSizeGreaterThan(400)
                    .endsWith(false);
            assertThat(pins.levels.get(wired.coupledLamp())).contains(true);
            assertThat(first.metrics())
                    .contains(
                            "vcts_state{state=\"coupled\"} 1.0",
                            "vcts_overruns_total",
                            "vcts_refusals_total{cause=\"bad-signature\"}")
                    .containsPattern("vcts_cycle_seconds_count [1-9]")
                    .containsPattern("vcts_solver_seconds_count [1-9]")
                    .containsPattern("vcts_message_age_seconds_count\\{link=\"t2t\"} [1-9]")
                    .containsPattern("vcts_gap_margin_meters -?\\d");

            // Another train, another node id, and a mission of many pieces.
            JsonNode model = run(
                    "miniature-oval",
                    "hil",
                    ServedUnit.bench(folder, ServedUnit.entry("A", "pi-1", first.service.port())),
                    "duration=6 s",
                    "expect.sequence=[{train: A, min_speed: 0.2 m/s}]",
                    "trains.A.laps=200",
                    "network.tracks.oval.stops=[{at: 5 m}]");

            assertThat(model.get("verdict").asText()).as("%s", model).isEqualTo("pass");
            assertThat(first.log).endsWith("run started", "run ended", "run started", "run ended");
        }
    }

    @Test
    void aLinkThatLosesMoreThanTheScenarioAssumedFailsTheRun() throws Exception {
        try (ServedUnit unit = new ServedUnit(folder, "pi-1", "none", NO_BOARD);
                DatagramSocket relay = new DatagramSocket(UdpPort.onLoopback(0))) {
            new Thread(() -> relayLossily(relay, UdpPort.onLoopback(unit.service.port()))).start();

            JsonNode summary = run(
                    "demo",
                    "hil",
                    ServedUnit.bench(folder, ServedUnit.entry("B", "pi-1", relay.getLocalPort())),
                    "duration=4 s",
                    "expect={}");

            assertThat(summary.get("verdict").asText()).as("%s", summary).isEqualTo("fail");
            assertThat(summary.get("violations").findValuesAsText("kind")).contains("timing.loss");
            assertThat(summary.at("/timing/2/loss").asDouble()).isBetween(0.02, 0.2);
            assertThat(vcts("replay", folder.resolve("out"), "--json")
                            .json()
                            .get("whole")
                            .asBoolean())
                    .as("the journal is sent again")
                    .isTrue();
        }
    }

    @Test
    void aUnitAnswersNoRigWithOtherKeysAndSaysWhyItCannotRun() throws Exception {
        try (ServedUnit unit = new ServedUnit(folder, "pi-1", "none", NO_BOARD)) {
            String entry = ServedUnit.entry("A", "pi-1", unit.service.port());
            Path others = folder.resolve("others");
            vcts("keygen", "--out", others);

            Console doctor = vcts("doctor", "--bench", ServedUnit.bench(others, entry));
            JsonNode summary = run(
                    "miniature-oval",
                    "track",
                    ServedUnit.bench(folder, entry),
                    "trains=[{id: A, route: [oval], laps: 1}]",
                    "expect={}");

            assertThat(doctor.status()).isEqualTo(1);
            assertThat(doctor.out()).contains("does not answer", "key file");
            assertThat(summary.get("verdict").asText()).isEqualTo("invalid");
            assertThat(summary.get("invalid_reason").asText()).contains("train A on pi-1", "'hardware: train'");
        }
    }

    /** The rig takes these for real trains. Only the test knows the truth. */
    @Test
    void onATrackTheJudgeWorksFromReportsAndSaysSo() throws Exception {
        Scenario oval = Scenarios.load("miniature-oval", List.of());
        List<Double> trueHeadsM = new ArrayList<>();
        List<String> printed = new ArrayList<>();
        Path out = folder.resolve("out");
        JsonNode summary = Attempts.untilTheCommandKeepsTime(() -> {
            try (EmulatedLayout layout = EmulatedLayout.of(oval, oval.trains());
                    ServedUnit first = new ServedUnit(
                            folder,
                            "pi-1",
                            "train",
                            () -> EmulatedBoard.on(layout.headerInRealTime(0), Wiring.USUAL, new SystemClock()));
                    ServedUnit second = new ServedUnit(
                            folder,
                            "pi-2",
                            "train",
                            () -> EmulatedBoard.on(layout.headerInRealTime(1), Wiring.USUAL, new SystemClock()))) {
                long startNs = System.nanoTime();
                layout.follow(() -> System.nanoTime() - startNs);
                Path bench = ServedUnit.bench(
                        folder,
                        ServedUnit.entry("A", "pi-1", first.service.port()),
                        ServedUnit.entry("B", "pi-2", second.service.port()));
                printed.add(
                        0,
                        vcts(
                                        "run",
                                        "miniature-oval",
                                        "--mode",
                                        "track",
                                        "--bench",
                                        bench,
                                        "--out",
                                        out,
                                        "--set",
                                        "duration=17 s",
                                        "--set",
                                        "events=[{at: 9 s, do: emergency-brake, train: A}]",
                                        "--set",
                                        "expect.sequence=[{train: B, state: coupled, min_speed: 0.3 m/s}]")
                                .out());
                trueHeadsM.addAll(
                        0,
                        List.of(
                                layout.electronics(0).train().headM(),
                                layout.electronics(1).train().headM()));
                return Child.summaryIn(out);
            }
        });

        assertThat(printed.get(0)).contains("PASS", "the judge worked from the units' own reports");
        assertThat(summary.get("judged_from").asText()).isEqualTo("reports");
        assertThat(summary.at("/trains/0/energy_kwh").isNull()).isTrue();
        assertThat(summary.get("min_gap_m").asDouble())
                .isCloseTo(trueHeadsM.get(0) - 0.4 - trueHeadsM.get(1), within(0.07));
        assertThat(trueHeadsM.get(1)).isGreaterThan(3);
    }

    /** Drops one datagram in twelve, once the rehearsal is over; each loss before that would cost the rig a wait. */
    private static void relayLossily(DatagramSocket socket, SocketAddress unit) {
        SplittableRandom random = new SplittableRandom(1);
        SocketAddress rig = unit;
        boolean running = false;
        try {
            while (true) {
                DatagramPacket packet =
                        new DatagramPacket(new byte[Envelope.MAX_DATAGRAM_BYTES], Envelope.MAX_DATAGRAM_BYTES);
                socket.receive(packet);
                boolean fromUnit = packet.getSocketAddress().equals(unit);
                rig = fromUnit ? rig : packet.getSocketAddress();
                packet.setSocketAddress(fromUnit ? rig : unit);
                // Only a run has a journal to fill a datagram of the service link.
                running |= Envelope.sourceOf(packet.getData()) == Envelope.SERVICE && packet.getLength() > 300;
                if (!running || random.nextInt(12) > 0) {
                    socket.send(packet);
                }
            }
        } catch (IOException expected) {
            // The test has closed the socket.
        }
    }
}
