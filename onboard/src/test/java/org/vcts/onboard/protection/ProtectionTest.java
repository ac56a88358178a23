package org.vcts.onboard.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;

/** Cases worked out by hand. The train brakes at 1 m/s2 after 1 s, so from 20 m/s it needs 220 m. */
class ProtectionTest {
    private static final Vehicle TRAIN = new Vehicle(100, 40, 9, 1, 0.8, 1, 1, 0.9, 0, 0, 0, 0, 0);
    private static final double NO_CONVOY = Double.NEGATIVE_INFINITY;

    private final StateBounds state = new StateBounds();
    private final Demand demand = new Demand();
    private StepProfile ceilingMps = StepProfile.constant(30);
    private LeaderEnvelope leader;
    private Protection protection;
    private long nowNs;

    @BeforeEach
    void runAt20MetresASecond() {
        build(TRAIN, 1);
        state.valid = true;
        state.maxSpeedMps = 20;
    }

    private void build(Vehicle vehicle, double relativity) {
        leader = new LeaderEnvelope(relativity, 0.5, 0.1);
        protection = new Protection(vehicle, leader, 2, 0.02, 0.1);
    }

    private TrainOnLine onLine(Vehicle vehicle) {
        return new TrainOnLine(
                vehicle,
                new LineProfile(ceilingMps, ceilingMps, StepProfile.constant(0), StepProfile.constant(0.4), 1e5));
    }

    private void report(double minRearM, double maxRearM, double speedMps) {
        leader.takeReport(new LeaderBounds(minRearM, maxRearM, speedMps, speedMps, nowNs, 0), onLine(TRAIN));
    }

    private Hazard supervise(Vehicle vehicle, double endM, double convoyEndM, double forceMps2) {
        demand.forceMps2 = forceMps2;
        demand.hold = false;
        protection.supervise(nowNs, state, new Authority(endM, convoyEndM, onLine(vehicle)), demand);
        return demand.emergency ? protection.lastCause() : Hazard.NONE;
    }

    private Hazard alone(double endM) {
        return supervise(TRAIN, endM, NO_CONVOY, 0);
    }

    private Hazard coupled() {
        return supervise(TRAIN, 0, 1e4, 0);
    }

    @Test
    void brakesWhenTheStoppingPointReachesTheEndOfTheAuthority() {
        assertThat(alone(220.01)).isEqualTo(Hazard.NONE);
        assertThat(alone(219.99)).isEqualTo(Hazard.AUTHORITY);
    }

    @Test
    void theBrakeStaysOnUntilTheTrainStandsAndNoEarlierOrderCanMoveIt() {
        alone(1e4);
        alone(100);
        assertThat(alone(1e4)).isEqualTo(Hazard.AUTHORITY);
        state.maxSpeedMps = 0;
        state.atRest = true;
        for (int cycle = 2; cycle < 50; cycle++) {
            assertThat(alone(1e4)).isEqualTo(Hazard.AUTHORITY);
        }
        assertThat(alone(1e4)).isEqualTo(Hazard.NONE);
        assertThat(protection.interventions()).isEqualTo(1);
    }

    @Test
    void refusesNewTractionThatWouldNotFitWithoutBraking() {
        assertThat(supervise(TRAIN, 225, NO_CONVOY, 1)).isEqualTo(Hazard.NONE);
        assertThat(demand.forceMps2).isZero();
    }

    @Test
    void tractionAlreadyOrderedCountsUntilItHasActed() {
        supervise(TRAIN, 1e4, NO_CONVOY, 1);
        assertThat(alone(241.01)).isEqualTo(Hazard.NONE);
        assertThat(alone(240.99)).isEqualTo(Hazard.AUTHORITY);
    }

    @Test
    void aParkedTrainWithNoRoomIsHeldAndThatIsNoIntervention() {
        state.maxSpeedMps = 0.1;
        state.atRest = true;
        assertThat(supervise(TRAIN, 0, NO_CONVOY, 1)).isEqualTo(Hazard.NONE);
        assertThat(demand.hold).isTrue();
        assertThat(protection.interventions()).isZero();
    }

    @Test
    void brakesForALowerCeilingAhead() {
        ceilingMps = new StepProfile(new double[] {0, 170.01}, new double[] {30, 10});
        assertThat(alone(1e4)).isEqualTo(Hazard.NONE);
        state.maxFrontM = 0.02;
        assertThat(alone(1e4)).isEqualTo(Hazard.SPEED);
    }

    @Test
    void aCeilingHoldsUntilTheRearHasLeftIt() {
        ceilingMps = new StepProfile(new double[] {-500, -100.01}, new double[] {10, 30});
        assertThat(alone(1e4)).isEqualTo(Hazard.NONE);
        state.minFrontM = -0.02;
        assertThat(alone(1e4)).isEqualTo(Hazard.SPEED);
    }

    @ParameterizedTest
    @CsvSource({"1, 22", "0.5, 122", "0, 222"})
    void theRelativityIndexScalesTheLeadersBrakingDistance(double relativity, double neededM) {
        build(TRAIN, relativity);
        report(neededM + 0.01, 500, 20);
        assertThat(coupled()).isEqualTo(Hazard.NONE);
        report(neededM - 0.01, 500, 20);
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void aFollowerThatBrakesHarderIsCaughtBeforeEitherStops() {
        Vehicle strong = new Vehicle(100, 40, 9, 1, 0.8, 2, 2, 0.9, 0, 0, 0, 0, 0);
        build(strong, 1);
        // The follower would stop at 120 m and the leader's rear at 122.5 m, but on the way the follower gains 24 m.
        report(10, 10, 15);
        assertThat(supervise(strong, 0, 1e4, 0)).isEqualTo(Hazard.LEADER);
        assertThat(protection.leaderClearanceM()).isCloseTo(10 - 2 - 24.31, within(0.01));
    }

    @Test
    void silenceFreezesTheLeadersStoppingPoint() {
        report(40, 40, 20);
        nowNs = Nanos.of(0.8);
        state.maxFrontM = 17.9;
        assertThat(coupled()).isEqualTo(Hazard.NONE);
        state.maxFrontM = 18.1;
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void aConvoyAuthorityIsNoUseWithoutAReport() {
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void rangingReplacesBothPositionErrorsAndOutlivesItsEcho() {
        report(15, 35, 20);
        assertThat(leader.takeRange(nowNs, state, 23, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.LEADER);
        assertThat(coupled()).isEqualTo(Hazard.NONE);
        assertThat(leader.takeRange(nowNs, state, Double.NaN, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.UNUSED);
        state.maxTravelM = 0.49;
        assertThat(coupled()).isEqualTo(Hazard.NONE);
        state.maxTravelM = 0.51;
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void anEchoFromBeyondTheLeaderLeavesTheRadioInForce() {
        report(15, 35, 20);
        assertThat(leader.takeRange(nowNs, state, 60, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.TOO_FAR);
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void anEchoThatCouldBeAnotherTrainIsNotUsed() {
        report(15, 150, 20);
        assertThat(leader.takeRange(nowNs, state, 130, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.UNUSED);
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void anEchoNearerThanTheLeaderIsAStandingObstacle() {
        report(300, 302, 20);
        assertThat(leader.takeRange(nowNs, state, 200, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.TOO_NEAR);
        assertThat(coupled()).isEqualTo(Hazard.OBSTACLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void nanAnywhereBrakes(int which) {
        state.minFrontM = which == 0 ? Double.NaN : 0;
        state.maxFrontM = which == 1 ? Double.NaN : 0;
        state.maxSpeedMps = which == 2 ? Double.NaN : 20;
        assertThat(supervise(TRAIN, which == 3 ? Double.NaN : 1e4, NO_CONVOY, which == 4 ? Double.NaN : 0))
                .isNotEqualTo(Hazard.NONE);
    }

    @Test
    void staleSensorsBrake() {
        state.valid = false;
        assertThat(alone(1e4)).isEqualTo(Hazard.SENSORS);
    }

    @Test
    void aFaultIsNeverReleased() {
        state.maxSpeedMps = 0;
        state.atRest = true;
        protection.fail(state, demand);
        assertThat(alone(1e4)).isEqualTo(Hazard.FAULT);
    }

    @Test
    void theRangeRateCarriesProtectionThroughSilence() {
        state.minSpeedMps = 20;
        report(30, 30, 20);
        for (int second = 0; second < 30; second++) {
            nowNs = Nanos.of(second);
            state.sampledAtNs = nowNs;
            state.minFrontM = state.maxFrontM = state.maxTravelM = 20.0 * second;
            assertThat(leader.takeRange(nowNs, state, 30, 0)).isEqualTo(LeaderEnvelope.Ranging.LEADER);
            assertThat(coupled()).isEqualTo(Hazard.NONE);
        }
        leader.takeRange(nowNs, state, 30, -0.5);
        assertThat(coupled()).isEqualTo(Hazard.LEADER);
    }

    @Test
    void aRangeSensorThatWasCaughtLyingIsNotUsedUntilTheTrainHasStood() {
        report(15, 35, 20);
        leader.takeRange(nowNs, state, 60, Double.NaN);
        assertThat(leader.takeRange(nowNs, state, 30, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.UNUSED);
        state.atRest = true;
        assertThat(leader.takeRange(nowNs, state, 30, Double.NaN)).isEqualTo(LeaderEnvelope.Ranging.LEADER);
    }

    @Test
    void anEmergencyStopBrakesWhateverTheAuthority() {
        protection.orderStop(true);
        assertThat(alone(1e4)).isEqualTo(Hazard.EMERGENCY_STOP);
    }

    @Test
    void reachingALimitExactlyIsAllowed() {
        assertThat(alone(220)).isEqualTo(Hazard.NONE);
        assertThat(protection.stoppingDistanceM()).isEqualTo(220);
        report(22, 22, 20);
        assertThat(supervise(TRAIN, 0, 220, 0)).isEqualTo(Hazard.NONE);
        ceilingMps = StepProfile.constant(20);
        assertThat(alone(220)).isEqualTo(Hazard.NONE);
        report(400, 400, 20);
        leader.takeRange(nowNs, state, 222.5, Double.NaN);
        assertThat(alone(220)).isEqualTo(Hazard.NONE);
        leader.takeRange(nowNs, state, 222.4, Double.NaN);
        assertThat(alone(220)).isEqualTo(Hazard.OBSTACLE);
        assertThat(demand.forceMps2).isEqualTo(-0.8);
        assertThat(demand.hold).isTrue();
    }

    @Test
    void aConvoyAuthorityEndsToo() {
        report(500, 500, 20);
        assertThat(supervise(TRAIN, 0, 219, 0)).isEqualTo(Hazard.AUTHORITY);
    }

    @Test
    void withNoAuthorityOnlyAParkedTrainIsSpared() {
        state.atRest = true;
        demand.forceMps2 = 0.2;
        protection.supervise(nowNs, state, null, demand);
        assertThat(demand.emergency).isFalse();
        demand.hold = false;
        protection.supervise(nowNs, state, null, demand);
        assertThat(demand.hold).isTrue();
        state.atRest = false;
        protection.supervise(nowNs, state, null, demand);
        assertThat(protection.lastCause().label()).isEqualTo("authority");
    }

    @Test
    void aParkedTrainKeepsTheBrakeThatBalancesItButNotANanOrARelease() {
        state.atRest = true;
        for (double forceMps2 : new double[] {-0.3, Double.NaN}) {
            demand.forceMps2 = forceMps2;
            protection.supervise(nowNs, state, null, demand);
            assertThat(demand.forceMps2).isEqualTo(forceMps2 < 0 ? forceMps2 : 0);
        }
        demand.forceMps2 = -0.3;
        demand.hold = false;
        protection.supervise(nowNs, state, null, demand);
        assertThat(demand.forceMps2).isZero();
    }

    @Test
    void anotherAuthorityCanBeTriedWithoutConsequence() {
        assertThat(protection.allows(nowNs, state, new Authority(221, NO_CONVOY, onLine(TRAIN))))
                .isTrue();
        assertThat(protection.allows(nowNs, state, new Authority(221, NO_CONVOY, onLine(TRAIN.limitedTo(0.9)))))
                .isFalse();
        assertThat(protection.isBraking()).isFalse();
    }

    @Test
    void aFaultInMotionBrakesAtOnceAndCounts() {
        protection.fail(state, demand);
        assertThat(demand.emergency).isTrue();
        assertThat(protection.interventions()).isEqualTo(1);
    }
}
