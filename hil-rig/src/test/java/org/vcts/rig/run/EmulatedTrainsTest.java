package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.proto.input.InputException;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.wire.MotionEstimate;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.SensorSample;
import org.vcts.rig.Runs;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** The real drivers against the emulated chips, in virtual time. */
class EmulatedTrainsTest {
    private static final double FAULT_AT_S = 15.3;

    private static Runs.Run oval(String... overrides) {
        return Runs.run(Scenarios.load("miniature-oval", List.of(overrides)), Setup.emulated(Mode.LOCKSTEP));
    }

    private static Runs.Run withEvents(String events, String... more) {
        return oval(Stream.concat(Stream.of("events=[" + events + "]", "expect.sequence=[]"), Stream.of(more))
                .toArray(String[]::new));
    }

    /** What protection rests on. */
    private static void assertBoundsHold(Runs.Run run) {
        List<TraceRow> estimated =
                run.trace().stream().filter(row -> row.estimate() != null).toList();
        assertThat(estimated).hasSizeGreaterThan(100);
        // The last row is taken when the run ends, after the last cycle.
        assertThat(estimated.subList(0, estimated.size() - 2).stream()
                        .filter(row -> !isWithin(row, row.estimate()))
                        .limit(1))
                .isEmpty();
    }

    private static boolean isWithin(TraceRow truth, MotionEstimate bounds) {
        return truth.headM() >= bounds.getMinFrontM()
                && truth.headM() <= bounds.getMaxFrontM()
                && truth.speedMps() >= bounds.getMinSpeedMps()
                && truth.speedMps() <= bounds.getMaxSpeedMps();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theConvoyRunsAtLessThanHalfTheGapOfMovingBlock(int seed) {
        Runs.Run coupled = oval("seed=" + seed).assertSmooth().assertArrived();
        Runs.Run apart = oval("seed=" + seed, "signalling=moving-block", "expect.sequence=[]")
                .assertSmooth();

        assertThat(coupled.summary().plant()).isEqualTo("emulated");
        assertThat(coupled.at("B", 30).speedMps()).isGreaterThan(0.5);
        assertThat(coupled.at("B", 30).gapM()).isLessThan(apart.at("B", 30).gapM() / 2);
        assertBoundsHold(coupled);
    }

    @Test
    void fiftyLapsOnADrainingBatteryShowNoDrift() {
        Runs.Run run = oval(
                        "trains.A.laps=50",
                        "trains.B.laps=50",
                        "trains.A.actual.odometry_bias=1 %",
                        "trains.B.actual.odometry_bias=-1 %")
                .assertSmooth()
                .assertArrived();

        assertThat(run.train("A").maxStopErrorM()).isLessThan(0.05);
        assertThat(run.rows("A").get(run.rows("A").size() - 1).headM()).isCloseTo(2 + 50 * 12, within(0.05));
        // Once the wheel's size is learnt, what is left is that the magnets lie up to a centimetre off their places.
        assertThat(run.trace().stream()
                        .filter(row -> row.timeS() > 100)
                        .mapToDouble(row -> Math.abs(row.estimate().getFrontM() - row.headM()))
                        .max()
                        .orElseThrow())
                .isLessThan(0.011);
        ToDoubleFunction<List<TraceRow>> meanGapM =
                rows -> rows.stream().mapToDouble(TraceRow::gapM).average().orElseThrow();
        assertThat(meanGapM.applyAsDouble(run.rows("B", 1000, 1100)))
                .isCloseTo(meanGapM.applyAsDouble(run.rows("B", 100, 200)), within(0.005));
        assertBoundsHold(run);
    }

    @ParameterizedTest
    @CsvSource({
        "i2c-stuck, A, does not answer", "i2c-stuck, B, does not answer", "magnet-lost, A, sees no magnet",
                "magnet-lost, B, sees no magnet",
        "range-unplugged, A, range sensor", "range-unplugged, B, range sensor", "stop-button, A, stop button",
                "stop-button, B, stop button",
        "controller-freeze, A, ", "controller-freeze, B, ", "controller-restart, A, ", "controller-restart, B, "
    })
    void aFaultStopsTheTrainAndItGoesOnOnceThatHeals(String fault, String train, String words) {
        Runs.Run run = withEvents("{at: %s s, do: %s, train: %s, for: 8 s}".formatted(FAULT_AT_S, fault, train))
                .assertArrived();

        assertThat(run.at(train, FAULT_AT_S).speedMps()).isGreaterThan(0.5);
        assertThat(run.rows(train, FAULT_AT_S + 1.5, FAULT_AT_S + 8))
                .allMatch(row -> row.speedMps() == 0 && row.emergencyBrake());
        if (words != null) {
            assertThat(run.summary().hardwareFaults()).singleElement().satisfies(found -> {
                assertThat(found.train()).isEqualTo(train);
                assertThat(found.fault()).contains(words);
            });
        } else {
            assertThat(run.train(train).commandTimeouts()).as("the watchdog").isEqualTo(1);
        }
    }

    @Test
    void aFollowerThatFreezesAsItsLeaderBrakesStopsShortOnAWeakBrake() {
        Runs.Run run = withEvents(
                "{at: 20 s, do: emergency-brake, train: A}, {at: 20 s, do: radio-outage}, {at: 20.3 s, do: controller-freeze, train: B}",
                "trains.B.actual={emergency_brake: 0.27 m/s2, position_bias: -2 cm, odometry_bias: -1 %}",
                "trains.A.actual={position_bias: 2 cm, odometry_bias: 1 %}",
                "duration=30 s");

        assertThat(run.assertPassed().at("B", 29).speedMps()).isZero();
    }

    /** From a gap that the turns can be told across, to one in which they cannot. */
    @ParameterizedTest
    @ValueSource(ints = {40, 100, 180, 260, 290, 400, 700})
    void turnsAreNotLostInALateCycle(int millis) {
        Runs.Run run = withEvents("{at: 20 s, do: controller-freeze, train: B, for: " + millis + " ms}")
                .assertArrived();

        assertBoundsHold(new Runs.Run(
                run.scenario(),
                run.summary(),
                run.trace().stream()
                        .filter(row -> row.timeS() > 20 + millis / 1000.0)
                        .toList()));
    }

    @Test
    void aWeakBatteryIsMadeUpFor() {
        Runs.Run run = oval("trains.A.actual.battery=80 %").assertSmooth();

        assertThat(run.at("A", 25).speedMps()).isCloseTo(oval().at("A", 25).speedMps(), within(0.003));
    }

    @Test
    void aTrainWhoseMarksDoNotMatchTheMapStopsForGood() {
        Runs.Run run = withEvents("", "trains.A.actual.position_bias=40 cm", "duration=40 s");

        assertThat(run.summary().hardwareFaults().get(0).fault()).contains("do not match the map");
        assertThat(run.rows("A", 20, 40)).allMatch(row -> row.speedMps() == 0 && row.headM() < 6);
    }

    @Test
    void aWheelThatDoesNotTurnCutsTheMotor() {
        Runs.Run run = withEvents("", "trains.A.actual.emergency_brake=5 m/s2", "duration=20 s");

        assertThat(run.summary().hardwareFaults().get(0).fault()).contains("does not turn");
    }

    @Test
    void rangesComeOnlyFromStraightTrackBeyondTheBlindZoneAndTheRunReplays() throws Exception {
        byte[] recording = RecordingTest.record(
                Scenarios.load("miniature-oval", List.of()), Setup.emulated(Mode.LOCKSTEP), new ArrayList<>());
        Runs.Run run = oval();
        List<TraceRow> ranged = new ArrayList<>();
        Recordings.read(new ByteArrayInputStream(recording), new Recordings.Listener() {
            @Override
            public void onMission(NodeLaunch launch) {}

            @Override
            public void onStep(String name, NodeStep step) {
                SensorSample sample = step.getFrame().getSensors();
                if (name.equals("train/B") && sample.hasRangeM() && step.getPlantNs() % 100_000_000 == 0) {
                    TraceRow truth = run.at("B", step.getPlantNs() / 1e9);
                    assertThat(sample.getRangeM()).isCloseTo(truth.gapM(), within(0.08));
                    ranged.add(truth);
                }
            }
        });

        assertThat(ranged)
                .hasSizeGreaterThan(30)
                .allMatch(row -> row.gapM() > 0.2 && row.headM() % 6 + row.gapM() < 2.3);
        assertThat(RecordingTest.replay(recording).same()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stock.model.emergency_brake.guaranteed=0.4 | the shorted motor brakes at 0.3 to 1.05
            stock.model.emergency_brake.max=0.8        | the shorted motor brakes at 0.3 to 1.05
            stock.model.brake_delay=20 ms              | shorter than the motor's delay
            stock.model.adjustable_brake=true          | nothing can limit
            stock.model.motor=                         | stock.model.motor: missing
            sensors.range.rate_error=0.01              | no closing speed
            control.command_timeout=60 ms              | no room for a watchdog
            """)
    void refusesFiguresThatTheHardwareCannotKeep(String override, String words) {
        Scenario scenario = Scenarios.load("miniature-oval", List.of(override));

        assertThatThrownBy(() -> Setup.emulated(Mode.LOCKSTEP).check(scenario))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
