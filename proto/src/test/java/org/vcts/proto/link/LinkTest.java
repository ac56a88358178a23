package org.vcts.proto.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.Steps;

class LinkTest {
    private static final long MS = 1_000_000;
    /** The two clocks have nothing to do with each other. */
    private static final long RESPONDER_AHEAD_NS = 987_654_321_000L;

    private static final Steps PAYLOAD = Steps.newBuilder().addValue(42).build();

    private final SplittableRandom nonces = new SplittableRandom(1);
    private final List<byte[]> sent = new ArrayList<>();

    private LinkFactory responderNode = node(3, 2, "k");
    private Link<Steps> initiator = node(2, 3, "k").initiator(3, Steps.parser(), 1);
    private Link<Steps> responder = responderNode.responder(2, Steps.parser(), 1);

    @Test
    void carriesMessagesBothWaysAfterTheExchangeOfNonces() {
        connect(0);
        assertThat(toResponder(10 * MS, fromInitiator(5 * MS)).message()).isEqualTo(PAYLOAD);
        responder.send(RESPONDER_AHEAD_NS + 20 * MS, PAYLOAD, sent::add);
        assertThat(initiator.receive(25 * MS, last(), sent::add).message()).isEqualTo(PAYLOAD);
        assertThat(initiator.isAlive(1025 * MS)).isTrue();
        assertThat(initiator.isAlive(1026 * MS)).isFalse();
    }

    @Test
    void boundsTheAgeOfAMessageByItsRoundTrip() {
        connect(0);
        toResponder(130 * MS, fromInitiator(100 * MS));
        responder.send(RESPONDER_AHEAD_NS + 630 * MS, PAYLOAD, sent::add);
        long boundNs = initiator.receive(670 * MS, last(), sent::add).ageAtMostNs();
        // 30 ms out and 40 ms back, and the drift allowed over the 500 ms in between.
        assertThat(boundNs).isBetween(70 * MS, 72 * MS);
    }

    @Test
    void refusesEveryFlippedBitAndEveryTruncation() {
        connect(0);
        byte[] datagram = fromInitiator(MS);
        for (int bit = 0; bit < 8 * datagram.length; bit++) {
            byte[] flipped = datagram.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(toResponder(MS, flipped)).isNull();
            assertThat(toResponder(MS, Arrays.copyOf(datagram, bit / 8))).isNull();
        }
        assertThat(count(Refusal.WRONG_VERSION)).isEqualTo(8);
        assertThat(count(Refusal.MISADDRESSED)).isEqualTo(32);
        assertThat(Stream.of(Refusal.values()).mapToLong(this::count).sum()).isEqualTo(16L * datagram.length);
        assertThat(toResponder(MS, datagram)).isNotNull();
    }

    @Test
    void refusesAnOversizedDatagram() {
        connect(0);
        assertThat(toResponder(MS, Arrays.copyOf(fromInitiator(MS), Envelope.MAX_DATAGRAM_BYTES + 1)))
                .isNull();
        assertThat(count(Refusal.MALFORMED)).isEqualTo(1);
    }

    @Test
    void givesNoAnswerToAnotherKey() {
        initiator = node(2, 3, "x").initiator(3, Steps.parser(), 1);
        toResponder(0, fromInitiator(0));
        assertThat(sent).hasSize(1);
        assertThat(count(Refusal.BAD_SIGNATURE)).isEqualTo(1);
    }

    @Test
    void keepsTheNewestAndRefusesDuplicatesAndStragglers() {
        connect(0);
        byte[] older = fromInitiator(MS);
        byte[] newer = fromInitiator(2 * MS);
        assertThat(toResponder(3 * MS, newer)).isNotNull();
        assertThat(toResponder(3 * MS, newer)).isNull();
        assertThat(toResponder(3 * MS, older)).isNull();
        assertThat(count(Refusal.OUT_OF_SEQUENCE)).isEqualTo(2);
    }

    @Test
    void refusesAMessageThatWasHeldBack() {
        connect(0);
        assertThat(toResponder(1100 * MS, fromInitiator(MS))).isNull();
        assertThat(count(Refusal.TOO_OLD)).isEqualTo(1);
    }

    @Test
    void recordedTrafficIsUselessAfterARestartAndTheLinkComesBack() {
        connect(0);
        fromInitiator(MS);
        List<byte[]> recorded = List.copyOf(sent);
        responderNode = node(3, 2, "k");
        responder = responderNode.responder(2, Steps.parser(), 1);
        recorded.forEach(datagram -> assertThat(toResponder(2 * MS, datagram)).isNull());
        assertThat(count(Refusal.WRONG_SESSION)).isEqualTo(1);

        connect(2000 * MS);
        assertThat(toResponder(2001 * MS, fromInitiator(2001 * MS))).isNotNull();
    }

    @Test
    void aReplayedHandshakeDoesNotEndALiveSession() {
        connect(0);
        byte[] hello = sent.get(0);
        byte[] welcome = sent.get(1);
        toResponder(MS, fromInitiator(MS));
        toResponder(2 * MS, hello);
        initiator.receive(2 * MS, last(), sent::add);
        initiator.receive(2 * MS, welcome, sent::add);
        assertThat(toResponder(3 * MS, fromInitiator(3 * MS))).isNotNull();
    }

    @Test
    void aRestartedInitiatorReplacesItsOldSession() {
        connect(0);
        toResponder(MS, fromInitiator(MS));
        byte[] ofOldSession = fromInitiator(2 * MS);
        initiator = node(2, 3, "k").initiator(3, Steps.parser(), 1);
        connect(3 * MS);
        assertThat(toResponder(4 * MS, fromInitiator(4 * MS))).isNotNull();
        assertThat(toResponder(4 * MS, ofOldSession)).isNull();
    }

    private void connect(long nowNs) {
        int hello = sent.size();
        initiator.send(nowNs, PAYLOAD, sent::add);
        toResponder(nowNs, sent.get(hello));
        initiator.receive(nowNs, last(), sent::add);
    }

    private byte[] fromInitiator(long nowNs) {
        initiator.send(nowNs, PAYLOAD, sent::add);
        return last();
    }

    private Delivery<Steps> toResponder(long nowNs, byte[] datagram) {
        return responder.receive(RESPONDER_AHEAD_NS + nowNs, datagram, sent::add);
    }

    private byte[] last() {
        return sent.get(sent.size() - 1);
    }

    private long count(Refusal cause) {
        return responderNode.refusals().count(cause);
    }

    private LinkFactory node(int id, int peer, String keyLetter) {
        PeerKey key = PeerKey.newBuilder()
                .setPeer(peer)
                .setKey(ByteString.copyFromUtf8(keyLetter.repeat(32)))
                .build();
        return new LinkFactory(id, List.of(key), nonces::nextLong);
    }
}
