package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;
import org.vcts.rig.record.TraceRow;

/** One test for each row of the table in docs/operation.md. Every fault heals, and the trains must then arrive. */
class DegradedModesTest {
    private static final String RANGING = "sensors.range={max: 300 m, error: 0.3 m}";

    /** Both units cruise at 77 km/h when the fault comes, at 100 s. */
    private static Runs.Run suffer(String fault, String... overrides) {
        List<String> all = new ArrayList<>(
                List.of("line.length=9 km", "events=[{at: 100 s, " + fault + "}]", "expect.min_gap=2 m"));
        all.addAll(List.of(overrides));
        Runs.Run run = Runs.run(Runs.PAIR, all.toArray(String[]::new)).assertArrived();
        assertThat(run.states("B")).as("the convoy is whole again").endsWith("coupled");
        return run;
    }

    private static void assertBrakedFor(Runs.Run run, String train, String cause) {
        assertThat(run.train(train).interventions()).isEqualTo(1);
        assertThat(run.train(train).lastInterventionCause()).isEqualTo(cause);
    }

    private static double leastSpeedMps(Runs.Run run, String train, double fromS, double toS) {
        return run.rows(train, fromS, toS).stream()
                .mapToDouble(TraceRow::speedMps)
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", train: A, direction: sent"})
    void t2tLostWithoutARangeSensor(String direction) {
        Runs.Run run = suffer("do: radio-outage, link: t2t, for: 30 s" + direction);
        assertBrakedFor(run, "B", "leader");
        assertThat(run.entered("B", "moving-block", 100)).isLessThan(130);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void t2tLostWithARangeSensor(int seed) {
        Runs.Run run = suffer("do: radio-outage, link: t2t, for: 30 s", RANGING, "seed=" + seed)
                .assertSmooth();
        assertThat(run.states("B"))
                .containsSubsequence("coupled", "unintended-decoupling", "moving-block", "coupling", "coupled");
    }

    @Test
    void aRangeSensorWithNoRateDoesNotSpareTheEmergencyBrake() {
        assertBrakedFor(
                suffer("do: radio-outage, link: t2t, for: 30 s", RANGING, "sensors.range.rate_error=none"),
                "B",
                "leader");
    }

    @Test
    void t2tLostFromTheFollowerOnly() {
        Runs.Run run = suffer("do: radio-outage, link: t2t, train: B, direction: sent, for: 60 s")
                .assertSmooth();
        assertThat(run.entered("B", "moving-block", 100)).isLessThan(160);
        assertThat(leastSpeedMps(run, "B", 100, 160)).isGreaterThan(14);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B"})
    void t2gLost(String train) {
        Runs.Run run = suffer("do: radio-outage, link: t2g, train: " + train + ", for: 70 s")
                .assertSmooth();
        assertThat(run.at(train, 105).speedMps()).isGreaterThan(21);
        assertThat(run.at(train, 165).speedMps()).isZero();
    }

    @Test
    void aQuickRbcRestartIsNotEvenFelt() {
        Runs.Run run = suffer("do: rbc-restart").assertSmooth();
        assertThat(leastSpeedMps(run, "B", 100, 140)).isGreaterThan(21);
    }

    @ParameterizedTest
    @CsvSource({"controller-restart, A", "controller-restart, B", "controller-freeze, A", "controller-freeze, B"})
    void aControllerRestartsOrFreezes(String fault, String train) {
        Runs.Run run = suffer("do: " + fault + ", train: " + train + ", for: 3 s");
        assertThat(run.train(train).commandTimeouts()).isEqualTo(1);
        assertThat(run.rows(train, 100.2, 115)).allMatch(TraceRow::emergencyBrake);
        assertThat(leastSpeedMps(run, train, 100, 130)).isZero();
    }

    @Test
    void aControllerThatRestartsOnALoopKnowsItsLapAndItsStops() {
        Runs.Run run = Runs.example(
                        "loop-line",
                        "events=[{at: 450 s, do: controller-restart, train: A}]",
                        "expect={stop_error: 1.5 m}")
                .assertArrived();
        assertThat(run.rows("A").get(run.rows("A").size() - 1).headM()).isCloseTo(9400, within(1.5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void integrityLost(boolean parts) {
        Runs.Run run = suffer("do: integrity-loss, train: A, for: 80 s, parts: " + parts);
        assertBrakedFor(run, "B", "leader");
        assertThat(run.rows("B", 130, 180)).allMatch(row -> row.speedMps() == 0);
        assertThat(run.at("A", 170).speedMps()).isZero();
    }

    @Test
    void balisesMissed() {
        Runs.Run run = suffer("do: balise-missed, train: B, for: 150 s", "plant.errors=none")
                .assertSmooth();
        assertThat(run.at("B", 250).gapM()).isGreaterThan(run.at("B", 100).gapM() + 8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"A", "B"})
    void wheelSlideWhileCruising(String train) {
        suffer("do: wheel-slide, train: " + train + ", for: 4 s").assertSmooth();
    }

    @Test
    void wheelSlideDuringTheWorstCaseStop() {
        Runs.example(
                        "brake-in-radio-outage",
                        "events=[{at: 120 s, do: emergency-brake, train: A, for: 40 s}, {at: 115 s, do: wheel-slide, train: B, slip: 60 %, for: 20 s}]")
                .assertArrived();
    }

    @Test
    void rangeSensorBlind() {
        Runs.Run run = suffer("do: range-blind, train: B, for: 100 s", RANGING, "plant.errors=none")
                .assertSmooth();
        assertThat(run.at("B", 200).gapM()).isGreaterThan(run.at("B", 100).gapM() + 3);
    }

    @Test
    void rangeSensorReadsTooFar() {
        Runs.Run run = suffer("do: range-lying, train: B, by: 40 m, for: 50 s", RANGING)
                .assertSmooth();
        assertThat(run.train("B").rangeFaults()).isPositive();
        assertThat(run.at("B", 150).gapM()).isGreaterThan(run.at("B", 100).gapM());
    }

    @Test
    void rangeSensorReadsTooNear() {
        assertBrakedFor(suffer("do: range-lying, train: B, by: -40 m, for: 10 s", RANGING), "B", "obstacle");
    }

    @Test
    void lowAdhesionThatIsAnnouncedOpensTheGap() {
        Runs.Run run =
                suffer("do: low-adhesion, from: 4 km, to: 6 km, adhesion: 0.09").assertSmooth();
        assertThat(run.rows("B"))
                .filteredOn(row -> row.headM() > 5000 && row.headM() < 5500)
                .allMatch(row -> row.gapM() > 100);
    }

    @Test
    void lowAdhesionThatNobodyKnowsOfBreaksTheMargin() {
        Runs.Run run = Runs.run(
                Runs.PAIR,
                "line.length=3 km",
                "events=[{at: 0 s, do: low-adhesion, from: 2 km, adhesion: 0.03, announced: false}]");
        assertThat(run.kinds()).contains("authority");
    }

    @Test
    void aTemporarySpeedRestrictionIsKeptUntilItIsLifted() {
        Runs.Run run = suffer("do: speed-restriction, from: 4 km, to: 8 km, speed: 40 km/h, for: 200 s")
                .assertSmooth();
        assertThat(run.rows("A", 100, 300))
                .filteredOn(row -> row.headM() > 4000)
                .isNotEmpty()
                .allMatch(row -> row.speedMps() < 40 / 3.6);
        assertThat(run.at("A", 330).speedMps()).isGreaterThan(20);
    }

    @Test
    void aRestrictionOverTheTrainsThemselvesIsBrakedForInGoodOrder() {
        assertThat(suffer("do: speed-restriction, speed: 40 km/h, for: 100 s")
                        .assertSmooth()
                        .at("B", 190)
                        .speedMps())
                .isLessThan(40 / 3.6);
    }

    @Test
    void anEmergencyStopReachesAllTrainsWithinASecond() {
        Runs.Run run = suffer("do: emergency-stop, for: 60 s");
        for (String train : List.of("A", "B")) {
            assertBrakedFor(run, train, "emergency-stop");
            assertThat(run.at(train, 101).emergencyBrake()).isTrue();
            assertThat(run.at(train, 159).speedMps()).isZero();
        }
    }
}
