package org.vcts.rig.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.plant.devices.PointMachine;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Each rule is tripped, by a plant that breaks its declared bounds or by truth made up for the purpose. */
class JudgeTest {
    private static final String SHORT =
            "line={length: 2 km, speed_limits: 80 km/h, stops: [{at: 800 m}, {at: 1900 m}]}";

    private static List<String> judgeOneState(Consumer<TrainTruth> change, String... overrides) {
        Scenario scenario = Runs.scenario(Runs.PAIR, overrides);
        TrainTruth truth = new TrainTruth(scenario.trains().get(0), new RealBehaviour(1, 0.6, 1));
        truth.grantedToM = 5000;
        Judge judge = new Judge(scenario, List.of(truth), List.of());
        change.accept(truth);
        judge.observe(1);
        return judge.conclude(1).stream().map(Violation::kind).toList();
    }

    @Test
    void aBrakeFarWeakerThanDeclaredEndsInACollision() {
        Summary summary = Runs.example("brake-in-radio-outage", "trains.B.actual.emergency_brake=0.4 m/s2")
                .summary();
        assertThat(summary.verdict()).isEqualTo("fail");
        assertThat(summary.collisions()).isEqualTo(1);
        Summary.Finding collision = summary.violations().get(0);
        assertThat(List.of(collision.kind(), collision.train(), collision.otherTrain()))
                .containsExactly("collision", "B", "A");
        assertThat(collision.timeS()).isBetween(125.0, 140.0).isEqualTo(summary.simulatedS());
        assertThat(summary.minBrakeNowMarginM()).as("the margin warns of it").isLessThan(-100);
    }

    @Test
    void aTrainThatIsFurtherOnThanItKnowsPassesItsAuthority() {
        assertThat(Runs.run(
                                Runs.PAIR,
                                "line.length=1 km",
                                "trains=[{id: A, stock: front, actual: {odometry_bias: -30 %}}]",
                                "line.balise_spacing=900 m")
                        .kinds())
                .contains("authority");
    }

    @Test
    void aBrakeTooWeakForTheDescentLeadsToOverspeed() {
        Runs.Run run = Runs.run(
                Runs.PAIR,
                "duration=90 s",
                "line.gradients=[[0 m, 0], [500 m, -30 permil]]",
                "trains=[{id: A, stock: front, actual: {emergency_brake: 0.1 m/s2}}]");
        assertThat(run.kinds()).contains("overspeed");
    }

    @ParameterizedTest
    @CsvSource({"80, 1, 87.5", "160, 1, 171.25", "300, 1, 315", "2, 80, 2.140625"})
    void overspeedBeginsAtTheEtcsMargin(double limitKmh, int scale, double ceilingKmh) {
        String[] line = {
            "line.speed_limits=" + limitKmh + " km/h", "line.scale=" + scale, "stock.front.max_speed=400 km/h"
        };
        assertThat(judgeOneState(truth -> truth.speedMps = ceilingKmh * 0.9999 / 3.6, line))
                .isEmpty();
        assertThat(judgeOneState(truth -> truth.speedMps = ceilingKmh * 1.0001 / 3.6, line))
                .containsExactly("overspeed");
    }

    @ParameterizedTest
    @CsvSource({"1119, 1", "1121, 0"})
    void aLimitCountsAnywhereUnderTheTrain(double headM, int violations) {
        Consumer<TrainTruth> fast = truth -> {
            truth.headM = headM;
            truth.speedMps = 20;
        };
        assertThat(judgeOneState(fast, "line.speed_limits=[[0 m, 40 km/h], [1 km, 80 km/h]]"))
                .hasSize(violations);
    }

    @Test
    void aBrakeTooWeakForTheHillRollsBack() {
        Runs.Run run = Runs.run(
                Runs.PAIR,
                "line.gradients=30 permil",
                "trains.B.actual.emergency_brake=0.01 m/s2",
                "duration=20 s",
                "events=[{at: 0 s, do: emergency-brake, train: B}]");
        assertThat(run.kinds()).containsExactly("rollback");
    }

    @Test
    void aTrainThatStallsOnAHillEndsTheRun() {
        Runs.Run run =
                Runs.run(Runs.PAIR, "line.gradients=[[0 m, 0], [1 km, 40 permil]]", "stock.back.max_force=60 kN");
        assertThat(run.kinds()).containsExactly("stalled");
        assertThat(run.summary().violations().get(0).message()).startsWith("B stalled on 40 permil");
        assertThat(run.summary().simulatedS()).isLessThan(400);
    }

    @Test
    void trainsThatNeverGetAnAuthorityAreStuck() {
        assertThat(Runs.run(Runs.PAIR, "radio.t2g.loss=100 %").kinds()).containsExactly("stuck");
    }

    @Test
    void aTrainHeldByAnEventIsNotStuck() {
        Runs.Run run = Runs.run(Runs.PAIR, "duration=600 s", "events=[{at: 30 s, do: emergency-brake, train: A}]")
                .assertPassed();
        assertThat(run.summary().simulatedS()).isEqualTo(600);
        assertThat(run.train("A").journeyS()).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "min_gap, 2 m, 20 m",
        "max_gap, 200 m, 20 m",
        "stop_error, 1.5 m, 1 mm",
        "max_jerk, 1, 0.1",
        "arrive_by, 300 s, 100 s"
    })
    void anExpectationPassesOrFailsByItsFigure(String key, String met, String missed) {
        Runs.run(Runs.PAIR, SHORT, "expect." + key + "=" + met).assertPassed();
        assertThat(Runs.run(Runs.PAIR, SHORT, "expect." + key + "=" + missed).kinds())
                .containsOnly("expect." + key);
    }

    @Test
    void aStopThatWasNeverReachedFailsStopError() {
        Runs.Run run = Runs.run(Runs.PAIR, SHORT, "expect.stop_error=5 m", "duration=130 s");
        assertThat(run.summary().violations().get(0).message()).isEqualTo("A did not serve stop 2");
    }

    @Test
    void anInterventionFailsMaxInterventions() {
        assertThat(Runs.example("brake-in-radio-outage", "expect.max_interventions=0")
                        .kinds())
                .containsExactly("expect.max_interventions");
    }

    @Test
    void theBrakeNowMarginMatchesTheFormula() {
        String stock = "{davis: {a: 0, b: 0, c: 0}}";
        TraceRow row = Runs.run(
                        Runs.PAIR, "stock.front=" + stock, "stock.back=" + stock, "plant.errors=none", "duration=200 s")
                .at("B", 200);
        double speedMps = row.speedMps();
        double expectedM = row.gapM() + speedMps * speedMps * (1 / 2.4 - 1 / 2.0) - speedMps * (0.145 + 0.6);
        assertThat(row.brakeNowMarginM()).isCloseTo(expectedM, within(0.5));
    }

    @ParameterizedTest
    @CsvSource({"0, 1, true, were not locked", "0, 0, false, lay for another route"})
    void pointsUnderATrainMustBeLockedForItsRoute(int from, int to, boolean moving, String message) {
        Scenario scenario = Scenarios.load("os2-diverge", List.of());
        TrainTruth truth = new TrainTruth(scenario.trains().get(1), new RealBehaviour(1, 0.6, 1));
        PointMachine points = new PointMachine(from, 8);
        points.order(0, to);
        assertThat(points.isLocked()).isNotEqualTo(moving);
        Judge judge = new Judge(scenario, List.of(truth), List.of(points));
        truth.grantedToM = 9000;
        truth.headM = 6999;
        truth.rearM = 6919;
        judge.observe(1);
        truth.headM = 7079;
        truth.rearM = 6999;
        judge.observe(2);
        Violation first = judge.conclude(2).get(0);
        assertThat(first.timeS()).isEqualTo(2);
        assertThat(first.message()).isEqualTo("B was on points junction while they " + message);
    }

    @Test
    void aManoeuvreThatDoesNotHappenFailsItsSequence() {
        Summary summary = Runs.example("os2-diverge", "signalling=moving-block").summary();
        assertThat(summary.violations())
                .extracting(Summary.Finding::message)
                .containsExactly("B never met {state: coupled, behind: A, min_speed: 85 km/h}");
    }
}
