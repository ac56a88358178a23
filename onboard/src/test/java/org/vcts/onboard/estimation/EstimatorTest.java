package org.vcts.onboard.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PositionFix;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.SlideMark;

class EstimatorTest {
    private static final Route ROUTE = new Route(RoutePlan.newBuilder()
            .addLegs(RoutePlan.Leg.newBuilder().setTrack(1).setLengthM(1e5))
            .build());
    private static final SensorBounds BOUNDS = SensorBounds.newBuilder()
            .setPositionErrorM(1)
            .setOdometryError(0.02)
            .setSpeedErrorMps(1)
            .setBaliseSpacingM(500)
            .build();

    private final Estimator estimator = new Estimator(
            OnboardMission.newBuilder()
                    .setSensors(BOUNDS)
                    .setTopSpeedMps(20)
                    .setControl(ControlTuning.newBuilder().setCycleS(0.02).setCommandTimeoutS(0.1))
                    .build(),
            ROUTE,
            new Vehicle(100, 40, 9, 1, 0.8, 1, 1.2, 0.6, 0.2, 0, 0, 0, 0),
            1);

    private static PositionFix fix(int count, double positionM, double odometerM) {
        return PositionFix.newBuilder()
                .setCount(count)
                .setPosition(ROUTE.positionAt(positionM))
                .setOdometerM(odometerM)
                .build();
    }

    private void sample(long cycle, double odometerM, double speedMps, PositionFix fix, double modelMps2) {
        estimator.update(
                cycle * 20_000_000,
                SensorSample.newBuilder()
                        .setOdometerM(odometerM)
                        .setSpeedMps(speedMps)
                        .setFix(fix)
                        .build(),
                modelMps2);
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0.9", "-0.02, -0.9", "0.02, -0.9", "0, 0"})
    void boundsAlwaysHoldTheTruthWhileTheFilterLearnsScaleBiasAndDrag(double scaleError, double speedBiasMps) {
        SplittableRandom random = new SplittableRandom(1);
        PositionFix fix = fix(1, 1, 0);
        double frontM = 0;
        double speedMps = 0;
        for (int cycle = 0; cycle < 15_000; cycle++) {
            double baliseM = 500.0 * fix.getCount();
            if (frontM >= baliseM) {
                fix = fix(fix.getCount() + 1, baliseM + random.nextDouble(-1, 1), baliseM * (1 + scaleError));
            }
            double accelMps2 = cycle < 1500 ? 0.7 : 0;
            double readingMps = Math.max(0, speedMps + speedBiasMps + random.nextDouble(-0.1, 0.1));
            // The model misses a drag of 0.05 m/s2.
            sample(cycle, frontM * (1 + scaleError), readingMps, fix, accelMps2 + 0.05);
            StateBounds bounds = estimator.bounds();
            assertThat(frontM).isBetween(bounds.minFrontM - 1e-9, bounds.maxFrontM + 1e-9);
            assertThat(speedMps).isBetween(bounds.minSpeedMps, bounds.maxSpeedMps);
            if (cycle > 10_000) {
                assertThat(estimator.frontM()).isCloseTo(frontM, within(1.5));
                assertThat(estimator.speedMps()).isCloseTo(speedMps, within(0.04));
                assertThat(estimator.disturbanceMps2()).isCloseTo(-0.05, within(0.01));
            }
            frontM += (speedMps + accelMps2 * 0.01) * 0.02;
            speedMps += accelMps2 * 0.02;
        }
    }

    @Test
    void aFixThatContradictsTheOdometerWidensTheIntervalToHoldBoth() {
        sample(0, 0, 0, fix(1, 0, 0), 0);
        sample(1, 0, 0, fix(2, 30, 0), 0);
        assertThat(estimator.bounds().minFrontM).isEqualTo(-1);
        assertThat(estimator.bounds().maxFrontM).isEqualTo(31);
    }

    @Test
    void nonsenseMakesTheBoundsInvalidAndLeavesNoTrace() {
        sample(0, 0, 0, fix(1, 5, 0), 0);
        sample(1, Double.NaN, 0, fix(1, 5, 0), 0);
        assertThat(estimator.bounds().valid).isFalse();
        sample(2, 0, 0, fix(1, 5, 0), 0);
        assertThat(estimator.bounds().valid).isTrue();
        assertThat(estimator.frontM()).isEqualTo(5);
    }

    @Test
    void aSlideIsBridgedByDeadReckoning() {
        PositionFix fix = fix(1, 0, 0);
        sample(0, 0, 20, fix, 0);
        estimator.limitAcceleration(-1, 0.1);
        for (int cycle = 1; cycle <= 100; cycle++) {
            estimator.update(
                    cycle * 20_000_000L,
                    SensorSample.newBuilder()
                            .setSliding(true)
                            .setOdometerM(cycle * 0.1)
                            .setSpeedMps(5)
                            .setFix(fix)
                            .build(),
                    0);
        }
        StateBounds bounds = estimator.bounds();
        assertThat(bounds.minSpeedMps).isCloseTo(17, within(1e-9));
        assertThat(bounds.maxSpeedMps).isCloseTo(21.2, within(1e-9));
        assertThat(bounds.minFrontM).isCloseTo(-1 + 36, within(0.03));
        assertThat(bounds.maxFrontM).isCloseTo(1 + 42.2, within(0.03));
    }

    /** The mark was made after 2 s of sliding. Any more went unseen, at up to 1.15 times the top speed of 20 m/s. */
    @ParameterizedTest
    @CsvSource({"false, 2, 147", "true, 2, 110", "true, 3, 133"})
    void aRestartAllowsForTopSpeedOnlyInSlidesThatNoMarkCovers(boolean marked, double slidS, double maxFrontM) {
        Latched.Builder latched = Latched.newBuilder();
        if (marked) {
            latched.setSlide(SlideMark.newBuilder().setSlidS(2).setOdometerM(49).setMaxFrontM(60));
        }
        estimator.update(
                0,
                SensorSample.newBuilder()
                        .setOdometerM(98)
                        .setSlidS(slidS)
                        .setFix(fix(1, 0, 0))
                        .setLatched(latched)
                        .build(),
                0);
        assertThat(estimator.bounds().maxFrontM).isCloseTo(maxFrontM, within(1e-9));
    }

    @Test
    void missedSamplesMakeOneCycleInvalid() {
        sample(0, 0, 0, fix(1, 5, 0), 0);
        sample(6, 0, 0, fix(1, 5, 0), 0);
        assertThat(estimator.bounds().valid).isFalse();
        sample(7, 0, 0, fix(1, 5, 0), 0);
        assertThat(estimator.bounds().valid).isTrue();
    }
}
