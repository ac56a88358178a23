package org.vcts.onboard.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.route.StepProfile;

/** Each term of the two curves, against figures worked out by hand or by brute force. */
class BrakingCurveTest {
    private static final Vehicle PLAIN = new Vehicle(100, 40, 10, 1, 0.8, 1, 1.25, 0.9, 0, 0, 0, 0, 0);
    private static final Vehicle DRAGGED = new Vehicle(100, 90, 10, 1, 0.8, 1, 1.25, 0.9, 0, 0.05, 0.002, 0.0002, 0.1);

    private final BrakingCurve curve = new BrakingCurve();

    private static LineProfile line(StepProfile gradient, StepProfile adhesion, double endM) {
        return new LineProfile(StepProfile.constant(99), StepProfile.constant(99), gradient, adhesion, endM);
    }

    private static TrainOnLine on(Vehicle vehicle, StepProfile gradient) {
        return new TrainOnLine(vehicle, line(gradient, StepProfile.constant(0.4), 1e5));
    }

    private static StepProfile changing(double before, double atM, double after) {
        return new StepProfile(new double[] {-1e4, atM}, new double[] {before, after});
    }

    @ParameterizedTest
    @CsvSource({
        // gradient, traction, reaction: speed when braking begins, distance
        "0, 0, 2, 20, 240",
        "0, 0.5, 2, 21, 261.5",
        "-0.02, 0, 2, 20.4, 300.5",
        "0.025, 0, 2, 20, 200",
        "0.025, 0.75, 2, 21, 217.4"
    })
    void latestOnAnEvenLine(double gradient, double tractionMps2, double reactionS, double topMps, double stopM) {
        curve.drawLatest(on(PLAIN, StepProfile.constant(gradient)), 0, 5, 20, tractionMps2, reactionS);
        assertThat(curve.topSpeedFromMps(0)).isCloseTo(topMps, within(1e-9));
        assertThat(curve.stopM()).isCloseTo(stopM, within(1e-9));
    }

    @Test
    void topSpeedFromADistanceLooksAtAllThatFollows() {
        curve.drawLatest(on(PLAIN, StepProfile.constant(0)), 0, 0, 20, 0.5, 2);
        assertThat(curve.topSpeedFromMps(10)).isCloseTo(21, within(1e-9));
        assertThat(curve.topSpeedFromMps(41 + 170.5)).isCloseTo(10, within(1e-9));
        assertThat(curve.topSpeedFromMps(262)).isZero();
    }

    /** With 2 s to react from 20 m/s and 1 m/s2 of traction, the front reaches 42.4 m at most if the descent pushes too. */
    @ParameterizedTest
    @CsvSource({"52.5, 22", "42.4, 22.04"})
    void aDescentWithinReachOfTheReactionTimePushes(double descentAtM, double topMps) {
        curve.drawLatest(on(PLAIN, changing(0, descentAtM, -0.02)), 0, 10, 20, 1, 2);
        assertThat(curve.topSpeedFromMps(0)).isCloseTo(topMps, within(1e-9));
    }

    @Test
    void resistanceOffsetsTractionInTheReactionTime() {
        curve.drawLatest(on(DRAGGED, StepProfile.constant(0)), 0, 0, 20, 0.653, 2);
        assertThat(curve.topSpeedFromMps(0)).isCloseTo(21, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "0.03, 150, -0.03", "-0.03, 150, 0.03", "0.03, -20, -0.03", "-0.03, -20, 0.03"})
    void bothCurvesBoundBruteForceFromEitherEndOfTheIntervalAndLieClose(double before, double changeM, double after) {
        TrainOnLine train = on(DRAGGED, changing(before, 1000 + changeM, after));
        DoubleSummaryStatistics latestM = new DoubleSummaryStatistics();
        DoubleSummaryStatistics earliestM = new DoubleSummaryStatistics();
        for (double frontM : new double[] {1000, 1030}) {
            BruteForceTrain slow = new BruteForceTrain(DRAGGED, train.line(), 0.9, frontM + 25 * 0.5, 25);
            BruteForceTrain quick = new BruteForceTrain(DRAGGED, train.line(), 1.1, frontM, 25);
            while (slow.speedMps > 0) {
                slow.step(0, 1, true);
                quick.step(0, 1.25, false);
            }
            latestM.accept(slow.frontM - frontM);
            earliestM.accept(quick.frontM - frontM);
        }
        curve.drawLatest(train, 1000, 1030, 25, 0, 0.5);
        assertThat(curve.stopM()).isBetween(latestM.getMax(), latestM.getMax() * (before == after ? 1.006 : 1.07));
        curve.drawEarliest(train, 1000, 1030, 25);
        assertThat(curve.stopM()).isBetween(earliestM.getMin() * (before == after ? 0.994 : 0.95), earliestM.getMin());
    }

    @Test
    void lowAdhesionAnywhereUnderTheTrainLimitsTheGuaranteedBrake() {
        curve.drawLatest(
                new TrainOnLine(PLAIN, line(StepProfile.constant(0), StepProfile.constant(0.05), 1e5)), 0, 0, 20, 0, 1);
        assertThat(curve.stopM()).isCloseTo(420, within(1e-6));
        curve.drawLatest(
                new TrainOnLine(PLAIN, line(StepProfile.constant(0), changing(0.4, 120, 0.05), 1e5)), 0, 0, 20, 0, 1);
        assertThat(curve.stopM()).isBetween(320 - 1e-6, 333.0);
    }

    @Test
    void aTrainThatItsBrakeCannotStopHasNoStoppingPoint() {
        curve.drawLatest(on(PLAIN, StepProfile.constant(-0.11)), 0, 0, 20, 0, 1);
        assertThat(curve.stopM()).isInfinite();
        curve.drawEarliest(on(PLAIN, StepProfile.constant(0)), 0, 0, 20);
        assertThat(new ClosestApproach(1).gainM(unstoppable(), 0, curve, 0)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void aLeaderThatNothingStopsIsStillGivenOnlyAFiniteRun() {
        curve.drawEarliest(on(PLAIN, StepProfile.constant(-0.2)), 0, 0, 20);
        assertThat(curve.stopM()).isCloseTo(256 * 160, within(1e-6));
    }

    @Test
    void theLeaderStopsDeadWhereTheKnownLineEnds() {
        TrainOnLine train = new TrainOnLine(PLAIN, line(StepProfile.constant(0), StepProfile.constant(0.4), 100));
        curve.drawEarliest(train, 0, 10, 20);
        assertThat(curve.stopM()).isCloseTo(90, within(1e-9));
        BrakingCurve follower = new BrakingCurve();
        follower.drawLatest(on(PLAIN, StepProfile.constant(0)), 0, 0, 20, 0, 1);
        assertThat(new ClosestApproach(1).gainM(follower, 0, curve, 0)).isCloseTo(130, within(1e-9));
        curve.drawEarliest(train, 90, 100, 20);
        assertThat(curve.stopM()).isZero();
    }

    /** A follower at 20 m/s that brakes at 2 m/s2 after 1 s, and a leader at 15 m/s that brakes at 1.25 m/s2. */
    @ParameterizedTest
    @CsvSource({"1, 0, 0", "1, 0.3, 0", "1, 0.1, 1.5", "0.8, 0.1, 0.4", "0.9, 2, 20", "0, 0, 0"})
    void theClosestApproachAgreesWithSamplingBothCurves(double relativity, double followerNowS, double leaderNowS) {
        BrakingCurve follower = new BrakingCurve();
        follower.drawLatest(
                on(new Vehicle(100, 40, 10, 1, 1, 2, 2, 0.9, 0, 0, 0.004, 0, 0), StepProfile.constant(0)),
                0,
                0,
                20,
                0.4,
                1);
        curve.drawEarliest(
                on(new Vehicle(100, 40, 10, 1, 0.8, 1, 0.9, 0.9, 0, 0, 0.004, 0, 0), StepProfile.constant(0)),
                0,
                0,
                15);
        double mostM = Double.NEGATIVE_INFINITY;
        double atS = 0;
        for (double aheadS = 0; aheadS < 30; aheadS += 1e-3) {
            double gainM = travelM(follower, followerNowS + aheadS) - relativity * travelM(curve, leaderNowS + aheadS);
            atS = gainM > mostM ? followerNowS + aheadS : atS;
            mostM = Math.max(mostM, gainM);
        }
        ClosestApproach approach = new ClosestApproach(relativity);
        assertThat(approach.gainM(follower, followerNowS, curve, leaderNowS)).isCloseTo(mostM, within(1e-5));
        assertThat(approach.atS()).isCloseTo(atS, within(2e-3));
    }

    @Test
    void aLeaderThatIsFasterThroughoutIsClosestNow() {
        BrakingCurve follower = new BrakingCurve();
        follower.drawLatest(on(PLAIN, StepProfile.constant(0)), 0, 0, 5, 0, 1);
        curve.drawEarliest(on(PLAIN, StepProfile.constant(0)), 0, 0, 20);
        assertThat(new ClosestApproach(1).gainM(follower, 0.1, curve, 0)).isCloseTo(0.5, within(1e-9));
    }

    private static double travelM(BrakingCurve of, double timeS) {
        return of.distanceM(of.pieceAt(timeS, 0), timeS);
    }

    private static BrakingCurve unstoppable() {
        BrakingCurve runaway = new BrakingCurve();
        runaway.drawLatest(on(PLAIN, StepProfile.constant(-0.11)), 0, 0, 20, 0, 1);
        return runaway;
    }

    @Test
    void anEvenLineTakesOnePieceAndAnUnevenOneMore() {
        TrainOnLine level = on(PLAIN, StepProfile.constant(0));
        curve.drawLatest(on(DRAGGED, StepProfile.constant(0)), 0, 0, 60, 0, 1);
        curve.drawLatest(level, 0, 0, 20, 0, 1);
        assertThat(DoubleStream.of(0.99, 1, 21, 1e9).mapToInt(timeS -> curve.pieceAt(timeS, 0)))
                .containsExactly(0, 1, 2, 2);
        assertThat(travelM(curve, 1000))
                .as("nothing is left of the curve before")
                .isEqualTo(220);
        curve.drawEarliest(level, 0, 0, 20);
        assertThat(curve.pieceAt(1e9, 0)).isEqualTo(1);
        curve.drawEarliest(
                new TrainOnLine(PLAIN, line(StepProfile.constant(0), StepProfile.constant(0.4), 100)), 0, 0, 20);
        assertThat(curve.pieceAt(1e9, 0)).isEqualTo(1);

        // A climb of 0.02 m/s2 near the end of the stretch: 1 + 0.02 / (2 x 0.002 x 1.25) pieces of 160 m, and 6 of 200
        // m.
        TrainOnLine uneven = on(PLAIN, changing(0, 210, 0.002));
        curve.drawEarliest(uneven, 0, 0, 20);
        assertThat(travelM(curve, curve.endOfS(0))).isCloseTo(160.0 / 5, within(1e-9));
        curve.drawLatest(uneven, -105, -105, 20, 0, 1);
        assertThat(travelM(curve, curve.endOfS(1))).isCloseTo(20 + 200.0 / 6, within(1e-9));
    }

    @Test
    void noPieceCountsOnMoreResistanceThanItHasAtItsEnd() {
        curve.drawLatest(on(DRAGGED, StepProfile.constant(0)), 0, 0, 80, 0, 1);
        for (int piece = 1; Double.isFinite(curve.endOfS(piece)); piece++) {
            double endMps = Math.max(0, curve.speedMps(piece, curve.endOfS(piece)));
            assertThat(-curve.accelMps2(piece)).isLessThanOrEqualTo(1 + DRAGGED.leastResistanceMps2(endMps) + 1e-12);
        }
    }

    @Test
    void aGapThatStaysTheSameIsClosestAtOnce() {
        BrakingCurve follower = new BrakingCurve();
        follower.drawLatest(on(PLAIN, StepProfile.constant(0)), 0, 0, 0, 0, 1);
        curve.drawEarliest(on(PLAIN, StepProfile.constant(0)), 0, 0, 0);
        ClosestApproach approach = new ClosestApproach(1);
        approach.gainM(follower, 0.25, curve, 0);
        assertThat(approach.atS()).isEqualTo(0.25);
    }
}
