package org.vcts.rig.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;
import org.vcts.rig.record.TraceRow;

/** Plans in closed loop. Their scenarios expect no intervention, and every arrival within 10 s. */
class PlanDrivingTest {
    @TempDir
    Path folder;

    private Runs.Run driven(String problem, String... overrides) throws IOException {
        Task task = Plans.task(folder, problem, overrides);
        Runs.Run run = Plans.drive(task, Plans.feasible(task)).assertArrived().assertSmooth();
        assertThat(run.summary().trains())
                .allSatisfy(train -> assertThat(train.maxArrivalErrorS()).isLessThan(10));
        return run;
    }

    @ParameterizedTest
    @CsvSource({
        "y-network, rtmin, batch",
        "y-network-mixed-brakes, atmin, turns",
        "y-network-speed-limits, nummax, batch"
    })
    void theShippedProblemsAreDrivenOnTime(String problem, String objective, String pattern) throws IOException {
        Runs.Run run =
                driven(problem, "objective=" + objective, "pattern=" + pattern, "train_count=4", "control.cycle=50 ms");

        assertThat(run.rows("2"))
                .as("inside its braking distance")
                .anyMatch(row -> row.speedMps() > 20 && row.gapM() < row.speedMps() * row.speedMps() / (2 * 0.8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "signalling=moving-block",
                "objective=atmin",
                "allowance=8 %",
                "control.relativity=0.5",
                "stock.long.compatibility=other"
            })
    void routesMergeInThePlannedOrderThoughALaterTrainIsNearer(String variant) throws IOException {
        Runs.Run run = driven(Plans.CROSS, variant);

        assertThat(run.trace().stream()
                        .filter(row -> row.track().equals("trunk"))
                        .map(TraceRow::train)
                        .distinct())
                .containsExactly("A", "B", "C", "D");
    }

    @Test
    void aTrainThatIsHeldUpFailsItsTimeAndEndsSafely() throws IOException {
        Task task = Plans.task(folder, Plans.CROSS);
        Runs.Run run = Plans.drive(
                task, Plans.feasible(task), "events=[{at: 60 s, do: emergency-brake, train: A, for: 60 s}]");

        assertThat(run.kinds()).containsOnly("expect.arrival_error");
        assertThat(run.summary().trains())
                .allSatisfy(train -> assertThat(train.journeyS()).isNotNull());
    }

    @Test
    void fivePercentMoreTimeSavesFifteenPercentOfEnergyOnTheYizhuangLine() throws IOException {
        String line = "line: {file: '" + Runs.referenceData("ttobench/CN_Songjiazhuang_Yizhuang.json")
                + "'}\nstock: {metro: {}}\n";
        String problem =
                "format: vcts-problem/1\ntrain_count: 1\ncontrol: {headroom: {speed: 0 %, traction: 0 %, braking: 10 %}}\n"
                        + line;
        Runs.Run flatOut = Runs.run("format: vcts-scenario/1\ntrains: [{id: '1'}]\n" + line);
        Runs.Run saving = driven(problem, "allowance=5 %");

        assertThat(movingS(saving)).isBetween(1.04 * movingS(flatOut), 1.05 * movingS(flatOut));
        assertThat(saving.train("1").energyKwh())
                .isLessThan(0.85 * flatOut.train("1").energyKwh());
    }

    @Test
    void aConvoySavesEnergyInEveryUnit() throws IOException {
        String metro =
                "format: vcts-problem/1\ntrain_count: 2\nline: {length: 4 km, speed_limits: 80 km/h, stops: [{at: 1.8 km}, {at: 4 km}]}\nstock: {metro: {}}\n";
        Runs.Run fastest = driven(metro);
        Runs.Run saving = driven(metro, "allowance=5 %");

        assertThat(List.of("1", "2"))
                .allSatisfy(id -> assertThat(saving.train(id).energyKwh())
                        .isLessThan(0.88 * fastest.train(id).energyKwh()));
        assertThat(saving.states("2")).contains("coupling");
    }

    private static double movingS(Runs.Run run) {
        return 0.1 * run.trace().stream().filter(row -> row.speedMps() > 0).count();
    }
}
