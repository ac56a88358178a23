package org.vcts.rig.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vcts.rig.study.Studies.figure;
import static org.vcts.rig.study.Studies.figures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.rig.cli.Console;

/** Each indicator against a case worked out by formula, for the unit of {@link Studies#PLAIN} at 20 m/s. */
class IndicatorsTest {
    /** From rest to 20 m/s takes 200 m and 20 s, and back 250 m and 25 s: a start costs 10 s, and a stop 12.5 s. */
    private static final double START_COSTS_S = 10;

    private static final double STOP_COSTS_S = 12.5;
    /** What jerk limits and the brake's delay add to each start and stop, at most. */
    private static final double SMOOTHING_S = 3;

    @TempDir
    Path folder;

    private JsonNode study(String... overrides) throws IOException {
        return Studies.passed(folder, Studies.PLAIN, overrides);
    }

    @Test
    void aPlanningRuleOfNinetySecondsGivesCapacityOccupationAndFleet() throws IOException {
        JsonNode result = study("min_headway=90 s", "buffer=30 s", "period=10 min", "turnaround=5 min");

        assertThat(figure(result, Indicator.HEADWAY_S)).isCloseTo(120, within(1.0));
        assertThat(figure(result, Indicator.CRUISE_HEADWAY_S)).isCloseTo(120, within(1.0));
        assertThat(figure(result, Indicator.TRAINS_PER_HOUR)).isCloseTo(30, within(0.3));
        assertThat(figure(result, Indicator.SEATS_PER_HOUR)).isCloseTo(30 * 300, within(90.0));
        assertThat(figure(result, Indicator.OCCUPATION_S)).isCloseTo(240, within(2.0));
        assertThat(figure(result, Indicator.OCCUPATION_PERCENT)).isCloseTo(40, within(0.4));
        // Twice 210 s and 300 s, over 120 s, is 8.5.
        assertThat(figure(result, Indicator.FLEET_SIZE)).isEqualTo(9);
        assertThat(figure(result, Indicator.WORST_LOSS_S)).isLessThan(0.5);
        assertThat(result.at("/cases/0/bottleneck").asText()).isEqualTo("min_headway");
        assertThat(Files.readAllLines(folder.resolve("out/study.csv")).get(0))
                .startsWith("case,signalling,headway_s,trains_per_hour,");
        assertThat(Files.readAllLines(folder.resolve("out/compressed.csv")).get(2))
                .matches("moving-block,B,12[01],.*");
    }

    @Test
    void journeyEnergyAndComfortAreThoseOfTwoStartsAndAStop() throws IOException {
        JsonNode result = study("calls=all", "min_headway=200 s");

        double idealS = 4000 / 20.0 + 2 * START_COSTS_S + STOP_COSTS_S + 30;
        assertThat(figure(result, Indicator.JOURNEY_S)).isBetween(idealS, idealS + 3 * SMOOTHING_S);
        assertThat(figure(result, Indicator.ENERGY_KWH))
                .isCloseTo(2 * (100e3 * 20 * 20 / 2) / 0.8 / 3.6e6, withinPercentage(2));
        assertThat(figure(result, Indicator.RMS_ACCEL_MPS2))
                .isCloseTo(Math.sqrt((2 * 20 * 1.0 + 25 * 0.8 * 0.8) / (idealS - 30)), withinPercentage(12));
        assertThat(figure(result, Indicator.MAX_JERK_MPS3)).isBetween(0.5, 0.81);
        assertThat(figure(result, Indicator.INTERVENTIONS)).isZero();
    }

    @Test
    void atAStationMovingBlockNeedsDwellClearingAndBrakingTime() throws IOException {
        JsonNode result = study("calls=all");

        // The first draws its 100 m out of the platform in 14.1 s, and the second is then still 25 s from standing
        // there.
        double idealS = 30 + Math.sqrt(2 * 100 / 1.0) + 25;
        // A loss of 2 s is let pass, which is some 8 s of headway; reports and reaction add about as much.
        assertThat(figure(result, Indicator.HEADWAY_S)).isCloseTo(idealS, within(7.0));
        assertThat(result.at("/cases/0/bottleneck").asText()).isEqualTo("Mill");
        assertThat(figure(result, Indicator.BOTTLENECK_M)).isBetween(2000.0 - 100 - 250 - 50, 2200.0);
    }

    @Test
    void blocksCostTheirLengthTheOverlapAndWhatTheDriverMustSee() throws IOException {
        JsonNode result = study(
                "line={length: 9 km, speed_limits: 20 m/s}",
                "timetable=[{train: A, depart: 8:00}, {train: B, depart: 8:05}]",
                "blocks={overlap: 200 m, aspects: 3, sighting_distance: 300 m}",
                "line.signals=[50 m, 1 km, 2 km, 3 km, 4 km, 5 km, 6 km, 7 km, 8 km]",
                "cases=[{vary: {signalling: [etcs-l2, fixed-block]}}]");

        double[] headwaysS = figures(result, Indicator.HEADWAY_S);
        // Level 2: braking distance, one section, the overlap and a train.
        assertThat(headwaysS[0]).isCloseTo((250 + 1000 + 200 + 100) / 20.0, within(8.0));
        // Three aspects: a green needs two clear sections when the signal comes into sight.
        assertThat(headwaysS[1]).isCloseTo((300 + 2 * 1000 + 200 + 100) / 20.0, within(8.0));
    }

    @Test
    void aConvoyWithAGivenMarginHasThatGapAndLength() throws IOException {
        JsonNode result = study(
                "line.length=20 km",
                "measured={from: 5 km}",
                "convoy=endless",
                "control.law_margin=150 m",
                "control.gap_threshold=5 m",
                "cases=[{law: quaglietta}]");

        assertThat(figure(result, Indicator.MEAN_GAP_M)).isCloseTo(150, withinPercentage(10));
        // It is longest as it starts: the follower stands until it has its margin, and then loses up to its own 200 m
        // of starting.
        assertThat(figure(result, Indicator.CONVOY_LENGTH_M)).isBetween(2 * 100 + 150.0, 2 * 100 + 150 + 200.0);
        assertThat(figure(result, Indicator.CRUISE_HEADWAY_S))
                .isCloseTo((100 + 150) / (0.97 * 20), withinPercentage(5));
        // They start closed up: the standstill gap of 2 m, both position errors, and a reserve.
        assertThat(figure(result, Indicator.MIN_GAP_M)).isBetween(3.0, 5.0);
    }

    @Test
    void aDelayIsPassedOnWholeInAConvoyAndNotAtAllAcrossALongerBuffer() throws IOException {
        JsonNode result = study(
                "calls=all",
                "delay={at: Mill, for: 100 s}",
                "cases=[{convoy: 2}, {name: slack, signalling: moving-block, set: {buffer: 120 s}}, {name: tight, signalling: moving-block, set: {buffer: 40 s}}]");

        double[] knockOnS = figures(result, Indicator.KNOCK_ON_S);
        assertThat(knockOnS[0]).isCloseTo(100, within(1.0));
        assertThat(knockOnS[1]).isCloseTo(0, within(1.0));
        // It waits at the platform's end, so it makes up part of its braking time.
        assertThat(knockOnS[2]).isBetween(100 - 40 - STOP_COSTS_S - SMOOTHING_S, 100.0 - 40 + 2);
    }

    @Test
    void inAConvoyEachUnitWaitsForTheLongerOfTwoRandomDwells() throws IOException {
        JsonNode result = study(
                "calls=all",
                "random_dwell={mean: 20 s, runs: 3}",
                "convoy=endless",
                "seed=7",
                "cases=[{signalling: virtual-coupling}]");

        SplittableRandom random = new SplittableRandom(7);
        double sumS = 0;
        for (int run = 0; run < 3; run++) {
            double[] dwellsS =
                    random.doubles(2).map(share -> -20 * Math.log(1 - share)).toArray();
            sumS += Math.abs(dwellsS[0] - dwellsS[1]);
        }
        assertThat(figure(result, Indicator.RANDOM_KNOCK_ON_S)).isGreaterThan(5).isCloseTo(sumS / 3, within(1.0));
    }

    @Test
    void calibrationFindsTheSpeedAndTheBlockLengthThatTheTimetableImplies() throws IOException {
        // At 10 m/s: 200 s of running, 5 s for the start, 6.25 s for the stop, and the dwell.
        JsonNode baseline = study(
                        "timetable.0.Mill=8:04:04",
                        "calibrate={speeds_from: A, occupation: 10 %}",
                        "blocks={aspects: 3}")
                .get("baseline");

        assertThat(baseline.at("/speeds/0/speed_mps").asDouble()).isCloseTo(10, withinPercentage(3));
        assertThat(baseline.at("/times/0/simulated_s").asDouble()).isCloseTo(244, within(2.0));
        assertThat(baseline.get("wanted_headway_s").asDouble()).isEqualTo(180);
        assertThat(baseline.get("block_headway_s").asDouble()).isCloseTo(180, withinPercentage(12));
    }

    @Test
    void aCaseThatBreaksARuleFailsTheStudyAndKeepsTheOthers() throws IOException {
        Console run = Studies.run(
                folder,
                Studies.PLAIN,
                "calls=all",
                "convoy=endless",
                "cases=[{name: good}, {name: bad, set: {stock.unit.service_brake: 1, stock.unit.emergency_brake.guaranteed: 1, control.law: ketphat, control.law_margin: 9 km}}]");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.json().at("/cases/0/problem").isNull()).isTrue();
        assertThat(run.json().at("/cases/1/problem").asText()).isNotBlank();
    }
}
