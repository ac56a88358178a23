package org.vcts.plant.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.DriveCommand;

class TrainMotionTest {
    private static final long CYCLE_NS = 20_000_000;
    private static final double WEIGHT_MPS2 = 9.80665 / 1.1;
    private static final Stock.Davis NO_DRAG = new Stock.Davis(0, 0, 0, 0);

    private TrainMotion train;
    private long nowNs;

    /** 110 t effective: 110 kN is 1 m/s2, and 1100 kW lasts for it up to 10 m/s. */
    private static Stock stock(Stock.Davis davis) {
        return new Stock(100, 100_000, 1.1, 50, 110_000, 1_100_000, List.of(), 0.5, 0.8, davis, 0.8, 1, 1.2, 0.6, 0.2);
    }

    private static Track track(StepProfile gradient, double curve, double adhesion) {
        return new Track(
                StepProfile.constant(50), gradient, StepProfile.constant(curve), StepProfile.constant(adhesion));
    }

    private void place(Stock.Davis davis, Track track) {
        train = new TrainMotion(stock(davis), new RealBehaviour(1, 0.6, 1), track, 0, 0.1);
    }

    private void placeOn(double gradient) {
        place(NO_DRAG, track(StepProfile.constant(gradient), 0, 0.4));
    }

    private void drive(double forceMps2, boolean hold, double seconds) {
        for (long endNs = nowNs + Nanos.of(seconds); nowNs < endNs; nowNs += CYCLE_NS) {
            train.order(
                    nowNs,
                    nowNs,
                    DriveCommand.newBuilder()
                            .setForceMps2(forceMps2)
                            .setHold(hold)
                            .build());
            train.advanceTo(nowNs + CYCLE_NS);
        }
    }

    @Test
    void forceComesAfterTheDeadTimeAndLosesTheWholeDelay() {
        placeOn(0);
        drive(0.5, false, 0.4);
        assertThat(train.speedMps()).isZero();
        drive(0.5, false, 9.6);
        assertThat(train.speedMps()).isCloseTo(0.5 * (10 - 0.6), within(1e-6));
    }

    @Test
    void powerLimitsTractionAndEnergyIsWorkOverEfficiency() {
        placeOn(0);
        drive(5, false, 30);
        assertThat(train.accelMps2()).isCloseTo(10 / train.speedMps(), within(1e-9));
        assertThat(train.energyJ())
                .isCloseTo(110_000 * train.speedMps() * train.speedMps() / 2 / 0.8, withinPercentage(0.01));
    }

    @Test
    void adhesionLimitsTractionByThePoweredShareAndBrakingByTheWholeWeight() {
        place(NO_DRAG, track(StepProfile.constant(0), 0, 0.05));
        drive(1, false, 30);
        assertThat(train.accelMps2()).isCloseTo(0.5 * 0.05 * WEIGHT_MPS2, within(1e-9));
        drive(-0.8, false, 5);
        assertThat(train.accelMps2()).isCloseTo(-0.05 * WEIGHT_MPS2, within(1e-6));
    }

    @Test
    void davisCurveAndGradientAllActOnACoastingTrain() {
        place(new Stock.Davis(2000, 50, 8, 0), track(StepProfile.constant(0.01), 0.002, 0.4));
        drive(1, false, 20);
        drive(0, false, 10);
        double speedMps = train.speedMps();
        double expectedMps2 = (2000 + 50 * speedMps + 8 * speedMps * speedMps) / 110_000 + 0.012 * WEIGHT_MPS2;
        assertThat(train.accelMps2()).isCloseTo(-expectedMps2, within(1e-9));
    }

    @Test
    void gradientIsTheMeanUnderTheTrain() {
        Track track = track(new StepProfile(new double[] {0, 1000}, new double[] {0, 0.02}), 0, 0.4);
        assertThat(track.gravityMps2(stock(NO_DRAG), 1025)).isCloseTo(0.005 * WEIGHT_MPS2, within(1e-12));
    }

    @Test
    void theHoldingBrakeKeepsATrainOnAHillAndItRollsOffWhenReleased() {
        placeOn(-0.03);
        drive(0, true, 5);
        assertThat(train.headM()).isZero();
        drive(0, false, 5);
        assertThat(train.speedMps()).isCloseTo(0.03 * WEIGHT_MPS2 * 4.6, within(1e-6));
    }

    @Test
    void aTrainRollsBackOnlyWhereItsBrakeCannotHoldIt() {
        placeOn(0.1);
        drive(0, false, 5);
        assertThat(train.headM()).isZero();
        placeOn(0.13);
        drive(0, true, 5);
        assertThat(train.speedMps()).isNegative();
    }

    @Test
    void silenceAppliesTheEmergencyBrakeOneTimeOutAfterTheLastSample() {
        placeOn(0);
        drive(0.5, false, 10);
        drive(0, false, 5);
        double speedMps = train.speedMps();
        double headM = train.headM();
        train.advanceTo(Nanos.of(60));
        assertThat(train.commandTimeouts()).isEqualTo(1);
        // The last sample was a cycle before; a lag of 0.2 s stops b lag^2 / 2 short of a pure delay.
        assertThat(train.headM() - headM).isCloseTo(speedMps * 0.68 + speedMps * speedMps / 2 - 0.02, within(1e-3));
    }

    @Test
    void aCommandThatAnswersAnExpiredSampleIsIgnored() {
        placeOn(0);
        train.advanceTo(Nanos.of(1));
        train.order(
                Nanos.of(1),
                Nanos.of(0.8),
                DriveCommand.newBuilder().setForceMps2(1).build());
        assertThat(train.emergencyForS()).isCloseTo(0.9, within(1e-9));
    }

    @Test
    void anIdealRunMatchesTheTrapezoid() throws IdealRun.Stall {
        Track level = new Track(
                StepProfile.constant(10), StepProfile.constant(0), StepProfile.constant(0), StepProfile.constant(0.4));
        IdealRun run = IdealRun.of(stock(NO_DRAG), level, List.of(1000.0, 2000.0));
        assertThat(run.runningTimeS()).isCloseTo(2 * (100 + 10 / 2.0 + 12.5 / 2), within(0.01));
        assertThat(run.energyJ()).isCloseTo(2 * 110_000 * 50 / 0.8, withinPercentage(0.01));
    }
}
