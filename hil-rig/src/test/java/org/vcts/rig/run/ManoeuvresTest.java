package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;

class ManoeuvresTest {
    private static final String SHORT_LINE = "line.length=3 km";

    @ParameterizedTest
    @ValueSource(strings = {"os1-plain-line", "os2-diverge", "os3-converge", "os4-converge-diverge"})
    void theOperationalScenariosAlsoPassAtAbsoluteBrakingDistance(String name) {
        Runs.example(name, "control.relativity=0").assertSmooth().assertArrived();
    }

    @Test
    void aSplitSlowsTheFollowerOnceAndNoEarlierThanItMust() {
        Runs.Run run = Runs.example("os2-diverge").assertSmooth();
        assertThat(run.states("B")).containsExactly("coupling", "coupled", "decoupling", "moving-block");
        double splitS = run.entered("B", "decoupling", 0);
        List<TraceRow> approach = run.rows("B", splitS, 1e9).stream()
                .filter(row -> row.headM() < 7000)
                .toList();
        double splittingMps = 0.75 * run.at("A", Math.floor(splitS)).speedMps();
        // Slower would mean that it began too late, or had to brake for the points; faster, that it began too early.
        assertThat(approach.stream().mapToDouble(TraceRow::speedMps).min().orElseThrow())
                .isCloseTo(splittingMps, withinPercentage(3));

        TraceRow released = approach.stream()
                .filter(row -> row.timeS() > splitS + 30 && row.accelMps2() > 0.1)
                .findFirst()
                .orElseThrow();
        double brakingM = released.speedMps() * released.speedMps() / (2 * 0.72);
        assertThat(6970 - released.headM())
                .as("when its authority came")
                .isBetween(brakingM, brakingM + 7 * released.speedMps());
    }

    @Test
    void slowerPointsMakeTheSplitBeginEarlier() {
        double quickS = Runs.example("os2-diverge").entered("B", "decoupling", 0);
        double slowS = Runs.example("os2-diverge", "network.points.junction.moving_time=20 s")
                .assertSmooth()
                .entered("B", "decoupling", 0);
        // Each further second for the points takes three more at three quarters of the speed.
        assertThat(quickS - slowS).isCloseTo(36, within(2.0));
    }

    @ParameterizedTest
    @CsvSource({"stock.back.compatibility=other, incompatible", "control.max_convoy_length=239 m, too-long"})
    void aRefusedFollowerSaysWhyAndRunsUnderMovingBlock(String cause, String reason) {
        Runs.Run run = Runs.run(Runs.PAIR, SHORT_LINE, cause).assertSmooth().assertArrived();
        assertThat(run.summary().timeline()).extracting(Summary.Change::refusal).containsExactly(reason);
        assertThat(run.rows("B")).allMatch(row -> row.state().equals("moving-block"));
    }

    @Test
    void theLengthLimitCountsTheWholeConvoy() {
        Runs.Run run = Runs.example("convoys-join", "control.max_convoy_length=300 m", "expect={}")
                .assertSmooth();
        assertThat(run.summary().timeline())
                .anyMatch(change -> change.train().equals("C") && "too-long".equals(change.refusal()));
        assertThat(run.states("C")).doesNotContain("coupling");
    }

    @Test
    void aUnitThatOverhangsThePlatformDrawsForwardAndCallsAgain() {
        Runs.Run run = Runs.run(
                        Runs.PAIR,
                        SHORT_LINE,
                        "line.stops=[{at: 1 km, length: 150 m}, {at: 2.9 km}]",
                        "expect.stop_error=1.5 m")
                .assertSmooth();
        assertThat(run.rows("B"))
                .filteredOn(row -> row.speedMps() == 0 && Math.abs(row.headM() - 1000) < 1.5)
                .hasSizeGreaterThan(300);
    }

    @Test
    void aMultiAgentLeaderHoldsBackForAWeakUnitAndAPrimaryDoesNot() {
        String weak = "stock.back={max_power: 900 kW, max_speed: 70 km/h}";
        Runs.Run together = Runs.run(Runs.PAIR, weak, "duration=300 s").assertSmooth();
        Runs.Run ignoring = Runs.run(Runs.PAIR, weak, "duration=300 s", "control.cooperation=primary-secondary")
                .assertSmooth();
        assertThat(together.states("B")).containsExactly("coupling", "coupled");
        assertThat(together.at("B", 300).gapM()).isLessThan(70);
        assertThat(ignoring.states("B")).endsWith("unintended-decoupling");
        assertThat(ignoring.at("B", 300).gapM()).isGreaterThan(600);
    }

    @Test
    void aConstantMarginKeepsTheReactionDistanceOfTheTopSpeed() {
        String[] slow = {
            "duration=200 s", "events=[{at: 0 s, do: set-speed, train: A, speed: 20 km/h}]", "control.margin=dynamic"
        };
        double dynamicM = Runs.run(Runs.PAIR, slow).at("B", 200).gapM();
        slow[2] = "control.margin=constant";
        assertThat(Runs.run(Runs.PAIR, slow).assertSmooth().at("B", 200).gapM() - dynamicM)
                .isCloseTo(60 / 3.6 * 1.025, within(1.0));
    }

    @Test
    void theBrakeContractAtLeastHalvesTheGapAndTheWorstStopIsStillSafe() {
        Runs.Run with = Runs.example("brake-contract").assertPassed();
        Runs.Run without = Runs.example("brake-contract", "control.brake_contract=false", "expect={min_gap: 2 m}")
                .assertPassed();
        assertThat(with.at("B", 299).gapM()).isLessThan(without.at("B", 299).gapM() / 2);
        // Both radio links have been down for longer than their time-outs, and the promise still holds.
        assertThat(with.at("A", 325).accelMps2()).isBetween(-0.93, -0.9);
        assertThat(without.at("A", 315).accelMps2()).isLessThan(-1.4);
    }

    @Test
    void thePromiseOutlivesTheLeadersControllerAndEndsWhenTheRbcPassesOnTheRelease() {
        Runs.Run restarted = Runs.example(
                        "brake-contract",
                        "events=[{at: 300 s, do: controller-restart, train: A}]",
                        "expect={min_gap: 2 m}")
                .assertArrived();
        assertThat(restarted.rows("A", 300, 340))
                .allMatch(row -> row.accelMps2() > -0.96)
                .anyMatch(row -> row.accelMps2() < -0.9);

        Runs.Run released = Runs.example(
                        "brake-contract",
                        "events=[{at: 100 s, do: radio-outage, link: t2t}, {at: 300 s, do: emergency-brake, train: A, for: 40 s}]",
                        "expect={min_gap: 2 m}")
                .assertArrived();
        assertThat(released.at("A", 305).accelMps2()).isLessThan(-1.4);
    }

    @Test
    void aContractMadeInMotionCausesNoIntervention() {
        Runs.Run run = Runs.example(
                        "convoys-join",
                        "stock={unit: {length: 80 m, adjustable_brake: true}, weak: {length: 80 m, emergency_brake: {guaranteed: 0.7 m/s2}}}",
                        "trains=[{id: A, stock: unit, head: 1 km}, {id: B, stock: unit, follow: A}, {id: C, stock: weak, head: 200 m}]",
                        "events=[{at: 100 s, do: couple, train: C, to: B}]",
                        "control.brake_contract=true",
                        "expect={}")
                .assertSmooth();
        assertThat(run.rows("B", 500, 560)).allMatch(row -> row.gapM() < 50);
        assertThat(run.rows("C", 500, 560)).allMatch(row -> row.gapM() < 55);
    }

    @ParameterizedTest
    @ValueSource(strings = {"quaglietta", "ketphat", "time-gap"})
    void eachLawRunsAMetroConvoyAndProtectionStaysInForce(String law) {
        Runs.Run metro = Runs.example("metro-convoy", "control.law=" + law, "expect={min_gap: 2 m}")
                .assertArrived();
        assertThat(metro.train("B").gapAtTopSpeedM())
                .isLessThan(0.7 * metro.train("B").brakingDistanceAtTopSpeedM());
        Runs.Run braked = Runs.example(
                "brake-in-radio-outage",
                "control.law=" + law,
                "control.law_margin=5 m",
                "expect={min_gap: 2 m}",
                "duration=200 s");
        assertThat(braked.assertPassed().train("B").interventions()).isPositive();
    }

    @Test
    void aDeadlockEndsTheRunWithWhoWaitsForWhom() {
        // B must let A go first over the merge, but A is stuck behind C, which has no room behind B.
        Runs.Run run = Runs.run("""
                format: vcts-scenario/1
                network:
                  tracks: {in: {length: 1 km}, up: {length: 1 km}, down: {length: 150 m}, out: {length: 1 km}}
                  points: [{id: west, from: in, to: [up, down]}, {id: east, from: [up, down], to: out}]
                stock: {unit: {length: 80 m}}
                trains:
                  - {id: B, route: [in, down, out], head: 900 m, follow: A}
                  - {id: C, route: [in, down, out]}
                  - {id: A, route: [in, up, out]}
                """);
        assertThat(run.kinds()).containsExactly("deadlock");
        assertThat(run.summary().violations().get(0).message())
                .endsWith("B waits for A at points east, A waits for C, C waits for B");
    }

    @Test
    void aTrainBlockedByOneThatHasFinishedIsStuckAndSaysSo() {
        Runs.Run run = Runs.run(
                Runs.PAIR,
                SHORT_LINE,
                "line.stops=[{name: Near, at: 1 km}, {name: Far, at: 2.9 km}]",
                "trains.A.stops=[Near]");
        assertThat(run.summary().violations()).extracting(Summary.Finding::kind).containsExactly("stuck");
        assertThat(run.summary().violations().get(0).message()).endsWith("B waits for A");
    }
}
