package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.rig.Runs;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Settings;

/** How close the trains run, against the yardstick of docs/design.md. */
class ClosenessTest {
    private static final double SETTLED_S = 900;

    private static Runs.Run cruise(double brakeMps2, double speedKmh, double brakeDelayS, String... overrides) {
        String stock = String.format(
                Locale.ROOT,
                "{max_speed: 350 km/h, max_power: 12 MW, davis: {a: 0, b: 0, c: 0}, emergency_brake: {guaranteed: %s, max: %<s}, brake_delay: %s}",
                brakeMps2,
                brakeDelayS);
        List<String> all = new ArrayList<>(List.of(
                "line={length: 100 km, speed_limits: " + speedKmh + " km/h}",
                "stock.front=" + stock,
                "stock.back=" + stock,
                "plant.errors=none",
                "sensors.odometry_error=0",
                "radio.t2t.loss=0",
                "duration=" + SETTLED_S));
        all.addAll(List.of(overrides));
        return Runs.run(Runs.PAIR, all.toArray(String[]::new)).assertSmooth();
    }

    /** At the speed really run, which is a little below the limit. */
    private static void assertNearTheYardstick(Runs.Run run, double factor, double plusM) {
        Settings settings = run.scenario().settings();
        Stock stock = run.scenario().trains().get(1).stock();
        LinkTiming t2t = settings.t2t().timing();
        SensorBounds sensors = settings.sensors();
        TraceRow settled = run.at("B", SETTLED_S);
        double reactionS = t2t.getPeriodS()
                + t2t.getLatencyS()
                + t2t.getJitterS()
                + settings.control().getOutageBudgetS()
                + settings.control().getCycleS()
                + stock.brakeDelayS();
        double highMps = settled.speedMps() + sensors.getSpeedErrorMps();
        double lowMps = settled.speedMps() - sensors.getSpeedErrorMps();
        double yardstickM = highMps * reactionS
                + highMps * highMps / (2 * stock.guaranteedBrakeMps2())
                - lowMps * lowMps / (2 * stock.maxBrakeMps2())
                + (sensors.getRangeMaxM() > 0 ? sensors.getRangeErrorM() : 2 * sensors.getPositionErrorM())
                + settings.control().getStandstillGapM();
        assertThat(settled.speedMps())
                .isGreaterThan(0.95
                        * run.scenario()
                                .trains()
                                .get(0)
                                .journey()
                                .track()
                                .speedLimitMps()
                                .value(0));
        assertThat(settled.gapM()).isCloseTo(run.at("B", SETTLED_S - 60).gapM(), withinPercentage(0.1));
        assertThat(settled.gapM()).isBetween(yardstickM, factor * yardstickM + plusM);
    }

    /** The reaction time is made up once of a slow brake, and once of a slow radio. */
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "high speed, 0.75, 300, 3, 20, 7.7",
        "regional, 0.75, 140, 3, 15, 4.3",
        "metro, 1, 80, 1.5, 10, 3.1",
        "freight, 0.25, 100, 8, 15, 3.5"
    })
    void eachServiceSettlesNearTheYardstick(
            String service,
            double brakeMps2,
            double speedKmh,
            double reactionS,
            double positionErrorM,
            double speedErrorKmh) {
        String position = "sensors.position_error=" + positionErrorM;
        String speed = "sensors.speed_error=" + speedErrorKmh + " km/h";
        assertNearTheYardstick(cruise(brakeMps2, speedKmh, reactionS - 0.345, position, speed), 1.08, 1);
        assertNearTheYardstick(
                cruise(brakeMps2, speedKmh, 0.5, position, speed, "radio.t2t.latency=" + (reactionS - 0.825)), 1.08, 1);
    }

    /** The yardstick counts one cycle where protection counts the command time-out, which shows when all else is fast. */
    @ParameterizedTest
    @CsvSource({
        "80, 40, 1.08, 1",
        "160, 40, 1.08, 1",
        "300, 40, 1.08, 1",
        "80, 100, 1.15, 2",
        "160, 100, 1.15, 2",
        "300, 100, 1.15, 2"
    })
    void soDoesAFastLinkWithARangeSensor(int speedKmh, int timeoutMs, double factor, double plusM) {
        assertNearTheYardstick(
                cruise(
                        1,
                        speedKmh,
                        0.3,
                        "sensors.position_error=10 m",
                        "sensors.range={max: 300 m, error: 0.3 m}",
                        "radio.t2t={period: 20 ms, latency: 5 ms, jitter: 2 ms, loss: 0}",
                        "control.outage_budget=40 ms",
                        "control.command_timeout=" + timeoutMs + " ms"),
                factor,
                plusM);
    }

    @Test
    void aLowerRelativityIndexAndMovingBlockEachCostDistance() {
        List<Double> gapsM = Stream.of(
                        "control.relativity=1",
                        "control.relativity=0.5",
                        "control.relativity=0",
                        "signalling=moving-block")
                .map(setting -> cruise(1, 80, 0.6, setting).at("B", SETTLED_S).gapM())
                .toList();
        assertThat(gapsM).isSorted();
        assertThat(gapsM.get(2) - gapsM.get(0)).isCloseTo(21.4 * 21.4 / 2, withinPercentage(3));
    }

    @ParameterizedTest(name = "from {0} s")
    @ValueSource(ints = {200, 300})
    void aChangeOfSpeedShrinksTowardsTheRearOfEightUnits(int fromS) {
        Runs.Run run = Runs.example(
                        "eight-units",
                        "plant.errors=none",
                        "sensors.odometry_error=0",
                        "radio.t2t.loss=0",
                        "duration=400 s")
                .assertSmooth();
        List<Double> accelsMps2 = new ArrayList<>();
        List<Double> errorsM = new ArrayList<>();
        for (int unit = 1; unit <= 8; unit++) {
            List<TraceRow> rows = run.rows("U" + unit, fromS, fromS + 100);
            accelsMps2.add(rows.stream()
                    .mapToDouble(row -> Math.abs(row.accelMps2()))
                    .max()
                    .orElseThrow());
            if (unit > 1) {
                errorsM.add(rows.stream()
                        .mapToDouble(row -> Math.abs(row.gapM() - row.targetGapM()))
                        .max()
                        .orElseThrow());
            }
        }
        assertThat(accelsMps2.get(0)).isGreaterThan(0.5);
        assertThat(accelsMps2).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(errorsM).isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void theSameCodeDrivesHalfMetreModels() {
        Runs.Run run = Runs.run("""
                        format: vcts-scenario/1
                        line: {length: 30 m, speed_limits: 0.5 m/s, stops: [{at: 12 m, dwell: 2 s}, {at: 29 m}], balise_spacing: 1 m, scale: 87}
                        stock:
                          model: {length: 0.5 m, mass: 600 g, max_speed: 0.6 m/s, max_force: 0.12 N, max_power: 1 W,
                                  emergency_brake: {guaranteed: 0.1 m/s2, max: 0.11 m/s2}, brake_delay: 100 ms}
                        trains: [{id: A}, {id: B, follow: A}]
                        control: {standstill_gap: 5 cm, max_jerk: 0.2 m/s3}
                        sensors: {position_error: 1 cm, speed_error: 0.5 cm/s}
                        expect: {min_gap: 5 cm, max_gap: 60 cm, stop_error: 16 mm}
                        """).assertSmooth();
        assertThat(run.train("B").gapAtTopSpeedM()).isLessThan(run.train("B").brakingDistanceAtTopSpeedM() / 2);
    }
}
