package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.Steps;
import org.vcts.rig.Attempts;
import org.vcts.rig.Runs;
import org.vcts.rig.body.SimulatedBody;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;

/** Bad datagrams, sent over loopback to the follower of a run that the test has started. */
@Isolated
class HostileTrafficLiveTest {
    private static final int FOLLOWER = Missions.nodeOf(1);
    private static final int FLOOD_DATAGRAMS = 300_000;
    private static final int NODE_QUEUE_DATAGRAMS = 4096;
    private static final Scenario SCENARIO = Runs.scenario(
            Runs.PAIR,
            "duration=15 s",
            "control.command_timeout=300 ms",
            "radio.t2t.loss=0",
            "radio.t2g.loss=0",
            "expect.min_gap=2 m");

    private DatagramSocket socket;

    @BeforeEach
    void open() throws IOException {
        socket = new DatagramSocket(UdpPort.onLoopback(0));
    }

    @AfterEach
    void close() {
        socket.close();
    }

    private void send(byte[] datagram, InetSocketAddress to) {
        try {
            socket.send(new DatagramPacket(datagram, datagram.length, to));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Summary run(UdpHub.Wiretap tap, Progress progress) throws InterruptedException {
        Bench bench = new Bench(SCENARIO, Outputs.NONE, SimulatedBody::new);
        return bench.conclude(UdpRun.run(SCENARIO, Setup.of(Mode.UDP), bench, null, progress, Amendments.NONE, tap));
    }

    private static byte[] changed(byte[] datagram, int index, int bits) {
        byte[] copy = datagram.clone();
        copy[index] ^= (byte) bits;
        return copy;
    }

    @Test
    void eachKindIsCountedAndChangesNothing() throws Exception {
        List<byte[]> underAnotherKey = new ArrayList<>();
        PeerKey guess = PeerKey.newBuilder()
                .setPeer(FOLLOWER)
                .setKey(ByteString.copyFrom(new byte[32]))
                .build();
        new LinkFactory(Missions.nodeOf(0), List.of(guess), () -> 7)
                .initiator(FOLLOWER, Steps.parser(), 1)
                .send(0, Steps.getDefaultInstance(), underAnotherKey::add);
        AtomicReference<byte[]> earliest = new AtomicReference<>();
        UdpHub.Wiretap attack = (node, address, datagram) -> {
            if (node == FOLLOWER && Envelope.sourceOf(datagram) == Missions.nodeOf(0) && datagram.length > 100) {
                earliest.compareAndSet(null, datagram);
                for (byte[] bad : List.of(
                        Arrays.copyOf(datagram, 20),
                        Arrays.copyOf(datagram, datagram.length - 1),
                        changed(datagram, 70, 4),
                        changed(datagram, 0, 2),
                        changed(datagram, 5, 64),
                        underAnotherKey.get(0),
                        Arrays.copyOf(datagram, 40_000),
                        datagram,
                        // From the rehearsal, and so from a session that has ended.
                        earliest.get())) {
                    send(bad, address);
                }
            }
        };
        Summary attacked = Attempts.untilTheRigKeepsTime(() -> run(attack, Progress.NONE));
        Summary.TrainResult follower = attacked.trains().get(1);
        assertThat(attacked.verdict()).isEqualTo("pass");
        assertThat(follower.interventions()).isZero();
        long reports = follower.refusals().get("wrong-version");
        assertThat(reports).isGreaterThan(100);
        Map.of("malformed", 2, "bad-signature", 3, "misaddressed", 1, "out-of-sequence", 1, "wrong-session", 1)
                .forEach((cause, each) ->
                        assertThat(follower.refusals().get(cause)).as(cause).isCloseTo(each * reports, within(6L)));
        assertThat(follower.topSpeedMps())
                .isCloseTo(Mode.judge(SCENARIO).trains().get(1).topSpeedMps(), within(0.5));
    }

    @Test
    void underAFloodTheTrainKeepsItsCycleOrStopsSafely() throws Exception {
        AtomicReference<InetSocketAddress> target = new AtomicReference<>();
        AtomicReference<byte[]> forged = new AtomicReference<>();
        UdpHub.Wiretap listen = (node, address, datagram) -> {
            if (node == FOLLOWER) {
                target.set(address);
                forged.set(changed(datagram, datagram.length - 1, 1));
            }
        };
        Summary flooded = Attempts.untilTheRigKeepsTime(() -> {
            Thread flood = new Thread(
                    () -> IntStream.range(0, FLOOD_DATAGRAMS).forEach(count -> send(forged.get(), target.get())));
            Summary summary = run(listen, reading -> {
                if (reading.timeS() >= 8 && flood.getState() == Thread.State.NEW) {
                    flood.start();
                }
            });
            flood.join();
            return summary;
        });
        Summary.TrainResult follower = flooded.trains().get(1);
        System.out.printf(
                "flood: %s refused, %d time-outs, %d interventions%n",
                follower.refusals(), follower.commandTimeouts(), follower.interventions());
        assertThat(flooded.verdict()).isEqualTo("pass");
        // How many more it reads, and how many are dropped unread, depends on the machine.
        assertThat(follower.refusals().get("bad-signature")).isGreaterThan(NODE_QUEUE_DATAGRAMS);
    }
}
