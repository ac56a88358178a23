package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;

class BlockSignallingTest {
    /** A stands from 2,900 to 3,020 m for good, and B runs up to it. */
    private static final String BLOCKED = """
format: vcts-scenario/1
duration: 400 s
line: {length: 6 km, speed_limits: 80 km/h, signals: [1 km, 2 km, 2800 m, 4 km, 5 km]}
stock: {metro: {}}
trains: [{id: A, head: 3020 m, depart: 1 h}, {id: B, head: 200 m}]
""";

    private static double standsAtM(Runs.Run run) {
        return run.at("B", 399).headM();
    }

    @ParameterizedTest
    @CsvSource({
        "etcs-l2, 50, 2800",
        "etcs-l2, 180, 2000",
        "fixed-block, 50, 2800",
        "fixed-block, 180, 2000",
        "moving-block, 180, 2900"
    })
    void aTrainStopsAtTheLastSignalWhoseOverlapIsClear(String signalling, double overlapM, double limitM) {
        Runs.Run run = Runs.run(BLOCKED, "signalling=" + signalling, "blocks.overlap=" + overlapM)
                .assertSmooth();

        assertThat(standsAtM(run)).isBetween(limitM - 15, limitM);
    }

    @Test
    void afterACautionTheDriverSlowsDownWhereLevelTwoRunsOn() {
        Runs.Run lineside = Runs.run(BLOCKED, "signalling=fixed-block", "blocks={overlap: 50 m, aspects: 4}");
        Runs.Run cab = Runs.run(BLOCKED, "signalling=etcs-l2", "blocks.overlap=50 m");

        ToDoubleFunction<Runs.Run> speedAt2300 = run -> run.rows("B").stream()
                .filter(row -> row.headM() > 2300)
                .findFirst()
                .orElseThrow()
                .speedMps();
        assertThat(speedAt2300.applyAsDouble(cab)).isGreaterThan(21);
        assertThat(speedAt2300.applyAsDouble(lineside)).isCloseTo(80 / 3.6 / 3, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fixed-block", "etcs-l2"})
    void trainsFromAQueuePassJunctionsAndARestartOfTheTrackside(String signalling) {
        Runs.Run run = Runs.example(
                        "os2-diverge", "signalling=" + signalling, "expect={}", "events=[{at: 150 s, do: rbc-restart}]")
                .assertArrived()
                .assertSmooth();

        assertThat(run.states("B")).doesNotContain("coupling", "coupled");
    }
}
