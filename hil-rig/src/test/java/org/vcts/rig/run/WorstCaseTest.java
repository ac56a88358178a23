package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;

/** The leader brakes at its maximum as the radio is cut, and every error is at its worst bound. */
class WorstCaseTest {
    private static Runs.Run brakeAt(double timeS, double leaderMps2, double followerMps2, String... overrides) {
        List<String> all = new ArrayList<>(List.of(
                "trains.A.actual={emergency_brake: %s, brake_delay: 0, position_bias: 1, odometry_bias: 0.5 %%, speed_bias: 0.5 km/h}"
                        .formatted(leaderMps2),
                "trains.B.actual={emergency_brake: %s, brake_delay: 0.6, position_bias: -1, odometry_bias: -0.5 %%, speed_bias: -0.5 km/h, range_bias: 0.3}"
                        .formatted(followerMps2),
                "stock.front.emergency_brake.max=" + leaderMps2,
                "stock.back.emergency_brake.guaranteed=" + followerMps2,
                "events=[{at: %s, do: radio-outage}, {at: %<s, do: emergency-brake, train: A}]".formatted(timeS),
                "duration=" + (timeS + 90)));
        all.addAll(List.of(overrides));
        Runs.Run run = Runs.run(Runs.PAIR, all.toArray(String[]::new)).assertPassed();
        assertThat(run.at("B", timeS).leader()).isEqualTo("A");
        assertThat(run.at("B", timeS).gapM()).isLessThan(run.train("B").brakingDistanceAtTopSpeedM());
        assertThat(run.at("B", timeS + 90).speedMps()).isZero();
        assertThat(run.summary().minGapM()).isGreaterThanOrEqualTo(2);
        return run;
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 120, 120.1, 133.7})
    void onLevelTrackLittleMoreThanTheStandstillGapIsLeft(double timeS) {
        Runs.Run run = brakeAt(timeS, 1.2, 1);
        assertThat(run.train("B").interventions()).isEqualTo(1);
        assertThat(run.at("B", timeS + 90).gapM()).isLessThan(8);
    }

    @Test
    void downhill() {
        brakeAt(120, 1.2, 1, "line.gradients=-35 permil");
    }

    /** The leader runs onto a climb while the follower is still on the descent, at each stage of the change. */
    @ParameterizedTest
    @ValueSource(doubles = {80, 86, 92, 98, 104, 110})
    void acrossAChangeOfGradient(double timeS) {
        brakeAt(timeS, 1.2, 1, "line.gradients=[[0 m, -35 permil], [2 km, 35 permil]]");
    }

    @Test
    void withWeakerBrakes() {
        brakeAt(200, 1.4, 0.7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {60, 70, 80})
    void withStrongerBrakesWhileClosingIn(double timeS) {
        Runs.Run run = brakeAt(
                timeS,
                1,
                1.8,
                "trains.A.head=300 m",
                "trains.B.head=0 m",
                "control.headroom.speed=12 %",
                "control.cooperation=primary-secondary");
        assertThat(run.at("B", timeS).speedMps())
                .isGreaterThan(run.at("A", timeS).speedMps() + 0.3);
    }

    @Test
    void withARangeSensor() {
        brakeAt(120, 1.2, 1, "sensors.range={max: 300 m, error: 0.3 m}");
    }

    @Test
    void onSlipperyRail() {
        Runs.Run run = brakeAt(120, 1.2, 1, "line.adhesion=[[0 m, 0.4], [2400 m, 0.09]]");
        assertThat(run.train("B").interventions()).isEqualTo(1);
    }

    @Test
    void anOutageWithinTheBudgetCausesNoBraking() {
        Runs.Run run = Runs.run(
                        Runs.PAIR,
                        "control.outage_budget=1 s",
                        "radio.t2t.loss=0",
                        "plant.errors=none",
                        "duration=160 s",
                        "events=[{at: 150.05 s, do: radio-outage, link: t2t, for: 1 s}]")
                .assertSmooth();
        assertThat(run.rows("B", 150, 160))
                .allMatch(row -> row.accelMps2() > -0.05 && row.state().equals("coupled"));
    }

    @Test
    void withNoAnswerFromTheSolverTheFollowerBrakesAndStaysSafe() {
        Runs.Run run = Runs.run(Runs.PAIR, "control.max_iterations=1", "duration=200 s")
                .assertSmooth();
        assertThat(run.train("B").solverFallbacks()).isPositive();
    }

    @Test
    void trainsStopWhenTheRbcFallsSilentAndGoOnWhenItIsBack() {
        Runs.Run run = Runs.run(
                        Runs.PAIR, "line.length=4 km", "events=[{at: 60 s, do: radio-outage, link: t2g, for: 100 s}]")
                .assertSmooth();
        assertThat(run.at("A", 150).speedMps()).isZero();
        assertThat(run.train("B").journeyS()).isNotNull();
    }
}
