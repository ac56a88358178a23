package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.FrontInterval;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;

/** A peer with the right key says what cannot be true, for three seconds, just as the leader brakes. */
class AuthenticNonsenseTest {
    private static final int LEADER = Missions.nodeOf(0);
    private static final int FOLLOWER = Missions.nodeOf(1);
    private static final Scenario SCENARIO = Runs.scenario(
            Runs.PAIR, "duration=100 s", "events=[{at: 60 s, do: emergency-brake, train: A}]", "expect.min_gap=2 m");

    private static <B extends Message.Builder> Arguments lie(
            String name, int source, int victim, Supplier<B> type, Consumer<B> change) {
        UnaryOperator<byte[]> alter = payload -> {
            B message = type.get();
            try {
                message.mergeFrom(payload);
            } catch (InvalidProtocolBufferException e) {
                throw new AssertionError(e);
            }
            change.accept(message);
            return message.build().toByteArray();
        };
        return Arguments.of(name, source, victim, alter);
    }

    private static void shift(FrontInterval.Builder front, double byM) {
        front.getEstimateBuilder().setOffsetM(front.getEstimate().getOffsetM() + byM);
    }

    static Stream<Arguments> lies() {
        int rbc = Envelope.TRACKSIDE;
        TrainData negative = TrainData.newBuilder()
                .setLengthM(-120)
                .setMaxSpeedMps(30)
                .setRotatingMassFactor(1)
                .setMaxTractionMps2(1)
                .setServiceBrakeMps2(1)
                .setGuaranteedBrakeMps2(1)
                .setMaxBrakeMps2(1)
                .build();
        return Stream.of(
                lie(
                        "leader's NaN position",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> shift(message.getFrontBuilder(), Double.NaN)),
                lie(
                        "leader's NaN speed",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> message.setSpeedMinMps(Double.NaN)),
                lie(
                        "leader's NaN plan",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> message.getIntentBuilder().addAccelMps2(Float.NaN)),
                lie(
                        "leader's negative length",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> message.setTrain(negative)),
                lie(
                        "leader's jump ahead",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> shift(message.getFrontBuilder(), 300)),
                lie(
                        "leader's jump in speed",
                        LEADER,
                        FOLLOWER,
                        LeaderMessage::newBuilder,
                        message -> message.setSpeedMinMps(40).setSpeedMaxMps(41)),
                lie(
                        "follower's NaN brake",
                        FOLLOWER,
                        LEADER,
                        FollowerMessage::newBuilder,
                        message -> message.getTailBuilder().setSureBrakeMps2(Double.NaN)),
                lie(
                        "NaN authority",
                        rbc,
                        FOLLOWER,
                        RbcMessage::newBuilder,
                        message -> message.getAuthorityBuilder().setEndM(Double.NaN)),
                lie(
                        "authority beyond its profile",
                        rbc,
                        FOLLOWER,
                        RbcMessage::newBuilder,
                        message -> message.getAuthorityBuilder().setEndM(1e6)),
                lie(
                        "report with a negative length",
                        LEADER,
                        rbc,
                        TrainMessage::newBuilder,
                        message -> message.setTrain(negative)),
                lie(
                        "report that jumps ahead",
                        LEADER,
                        rbc,
                        TrainMessage::newBuilder,
                        message -> shift(message.getReportBuilder().getFrontBuilder(), 900)),
                Arguments.of("bytes that do not parse", LEADER, FOLLOWER, (UnaryOperator<byte[]>)
                        payload -> new byte[] {-1, -1, -1}));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("lies")
    void isRefusedAndTheTrainsStaySafe(String name, int source, int victim, UnaryOperator<byte[]> alter) {
        Summary summary = new Tampering(SCENARIO, victim)
                .runUntil(60, source, UnaryOperator.identity())
                .runUntil(63, source, alter)
                .runUntil(100, source, UnaryOperator.identity())
                .conclude();
        Map<String, Long> refusals = victim == Envelope.TRACKSIDE
                ? summary.tracksideRefusals()
                : summary.trains().get(Missions.trainOf(victim)).refusals();
        assertThat(refusals.get("bad-content")).isGreaterThanOrEqualTo(2);
        assertThat(summary.violations()).isEmpty();
    }

    @Test
    void aRefusalForAnUnknownReasonIsJustARefusal() {
        byte[] noAgreement = LeaderMessage.newBuilder()
                .setRefusalValue(99)
                .setAgreement(1)
                .build()
                .toByteArray();
        Summary summary = new Tampering(SCENARIO, FOLLOWER)
                .runUntil(
                        10,
                        LEADER,
                        payload -> ByteString.copyFrom(payload)
                                .concat(ByteString.copyFrom(noAgreement))
                                .toByteArray())
                .conclude();
        assertThat(summary.timeline())
                .isNotEmpty()
                .allMatch(change -> change.state().equals("moving-block"));
    }
}
