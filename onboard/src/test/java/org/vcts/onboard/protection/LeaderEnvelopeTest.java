package org.vcts.onboard.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;

/**
 * The limits of what ranging believes. We are between 995 and 1,000 m. The leader reported its rear between 1,100 and
 * 1,110 m at 10 to 12 m/s, on a descent that pushes with 0.2 m/s2; the report took 0.5 s and came 1.5 s ago.
 */
class LeaderEnvelopeTest {
    private static final Vehicle LEADER = new Vehicle(100, 40, 10, 1, 0.8, 1, 1.1, 0.9, 0, 0.1, 0, 0, 0);
    private static final long NOW_NS = Nanos.of(101.5);
    private static final double AGE_S = 0.5 + 1.5 * 1.002;
    private static final double ONWARD_S = 1.5 * 0.998 - 0.25;
    private static final double NEAREST_M = 1100 + 10 * ONWARD_S - ONWARD_S * ONWARD_S / 2 - 12 * 0.25;
    private static final double FURTHEST_M = 1110 + 12 * AGE_S + 1.2 * AGE_S * AGE_S / 2;

    private final StateBounds own = new StateBounds();
    private final BrakingCurve ours = new BrakingCurve();
    private LeaderEnvelope envelope;

    private static TrainOnLine on(StepProfile gradient) {
        StepProfile limit = StepProfile.constant(50);
        return new TrainOnLine(LEADER, new LineProfile(limit, limit, gradient, StepProfile.constant(0.4), 1e4));
    }

    @BeforeEach
    void report() {
        reportOn(StepProfile.constant(-0.02), 1110);
        own.minFrontM = 995;
        own.maxFrontM = 1000;
        own.maxTravelM = 300;
        own.minSpeedMps = 8;
        own.sampledAtNs = Nanos.of(7);
        ours.drawLatest(on(StepProfile.constant(0.01)), 0, 0, 24, 0, 1);
    }

    private void reportOn(StepProfile gradient, double maxRearM) {
        envelope = new LeaderEnvelope(1, 0.5, 0.25);
        envelope.takeReport(new LeaderBounds(1100, maxRearM, 10, 12, Nanos.of(100), 0.5), on(gradient));
    }

    private LeaderEnvelope.Ranging see(double rangeM) {
        return envelope.takeRange(NOW_NS, own, rangeM, Double.NaN);
    }

    @ParameterizedTest
    @CsvSource({"-0.001, TOO_NEAR", "0.001, LEADER"})
    void theNearestThatTheLeaderCanBe(double beyondM, LeaderEnvelope.Ranging meaning) {
        double rangeM = NEAREST_M - 1000.5 + beyondM;
        assertThat(see(rangeM)).isEqualTo(meaning);
        own.maxTravelM += 3;
        assertThat(envelope.obstacleGapM(own))
                .isCloseTo(beyondM < 0 ? rangeM - 3.5 : Double.POSITIVE_INFINITY, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-0.001, LEADER", "0.001, TOO_FAR"})
    void theFurthestThatTheLeaderCanBe(double beyondM, LeaderEnvelope.Ranging meaning) {
        assertThat(see(FURTHEST_M - 994.5 + beyondM)).isEqualTo(meaning);
    }

    @ParameterizedTest
    @CsvSource({"-0.001, LEADER", "0.001, UNUSED"})
    void anEchoIsTheLeadersOnlyWithinALengthOfWhereItMustBe(double beyondM, LeaderEnvelope.Ranging meaning) {
        reportOn(StepProfile.constant(-0.02), 1500);
        assertThat(see(NEAREST_M - 1000 + 100 - 0.5 + beyondM)).isEqualTo(meaning);
        reportOn(StepProfile.constant(-0.02), 1500);
        see(180);
        own.maxTravelM += 10;
        assertThat(see(169.5 + 100 - 0.5 + beyondM))
                .as("or of where it was last seen")
                .isEqualTo(meaning);
    }

    /** We need 264 m to stop, and the leader 50 m from its report. */
    @Test
    void theGapThatIsLeftByRadioByRangeAndByRate() {
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isCloseTo(100 + 50 - 264, within(1e-9));
        assertThat(envelope.earliestStopM(0.5)).isCloseTo(1125, within(1e-9));
        see(135);
        double slowestMps = 10 - 1.2 * AGE_S;
        assertThat(envelope.leastGapM(NOW_NS, own, ours))
                .isCloseTo(134.5 + slowestMps * slowestMps / 2 - 264, within(1e-9));
        envelope.takeRange(NOW_NS, own, 135, 1);
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isCloseTo(134.5 + 40.5 - 264, within(1e-9));
        envelope.forget();
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(envelope.earliestStopM(1)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(see(135)).isEqualTo(LeaderEnvelope.Ranging.UNUSED);
    }

    @Test
    void eachCurveIsDrawnWhereTheLeadersFrontIs() {
        // Level under the leader as it reports; a climb under its front from 1,215 m on.
        StepProfile climb = new StepProfile(new double[] {0, 1215}, new double[] {0, 0.05});
        reportOn(climb, 1110);
        BrakingCurve expected = new BrakingCurve();
        expected.drawEarliest(on(climb), 1200, 1210, 10);
        assertThat(envelope.earliestStopM(1)).isEqualTo(1100 + expected.stopM());
        see(135);
        double furthestFrontM = 1210 + 12 * AGE_S + AGE_S * AGE_S / 2;
        expected.drawEarliest(on(climb), 1229.5, 1235.5, 10 - (1.2 + 0.5 * (furthestFrontM - 1215) / 100) * AGE_S);
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isCloseTo(134.5 + expected.stopM() - 264, within(1e-9));
    }

    @Test
    void theLeaderMovesOnAlongEachCurveAsTimePasses() {
        ours.drawLatest(on(StepProfile.constant(0)), 0, 0, 0, 0, 1);
        double sinceS = 1.5 * 0.998;
        assertThat(envelope.leastGapM(NOW_NS, own, ours))
                .isCloseTo(100 + 10 * sinceS - sinceS * sinceS / 2, within(1e-9));
        envelope.takeRange(NOW_NS, own, 135, 1);
        own.sampledAtNs += Nanos.of(2);
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isCloseTo(134.5 + 16, within(1e-9));
    }

    @Test
    void aCurveIsNeverDrawnFromAFrontThatIsBehindTheKnownOne() {
        // A climb that the leader's front has left would brake it harder, and must not count.
        StepProfile hump = new StepProfile(new double[] {0, 1090}, new double[] {0.05, 0});
        reportOn(hump, 1110);
        assertThat(envelope.earliestStopM(1)).isCloseTo(1100 + 100 / 2.4, within(1e-9));
        envelope.takeRange(NOW_NS, own, 135, 4);
        assertThat(envelope.leastGapM(NOW_NS, own, ours)).isCloseTo(134.5 + 60 - 264, within(1e-9));
    }

    /** At the instant of an instant report, the leader's rear is between 1,097 and 1,250 m. */
    @ParameterizedTest
    @CsvSource({"96.5, LEADER", "196.5, UNUSED", "255.5, UNUSED"})
    void aReadingExactlyAtALimitIsNoFaultAndNoProof(double rangeM, LeaderEnvelope.Ranging meaning) {
        envelope.takeReport(new LeaderBounds(1100, 1250, 10, 12, NOW_NS, 0), on(StepProfile.constant(0)));
        assertThat(see(rangeM)).isEqualTo(meaning);
    }
}
