package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.plant.dynamics.IdealRun;
import org.vcts.plant.dynamics.Stock;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Line;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Train;

/** Convoys on public lines, with the default stock, sensors and radio. */
class RealLinesTest {
    private static final String[] DEMANDS = {"expect.stop_error=1.5 m", "expect.max_jerk=1 m/s3", "expect.min_gap=2 m"};

    private static Runs.Run runOn(String lineFile, String... overrides) {
        List<String> all = new ArrayList<>(List.of(DEMANDS));
        all.add("line={file: '" + Runs.referenceData(lineFile) + "'}");
        all.addAll(List.of(overrides));
        Runs.Run run = Runs.run(Runs.PAIR, all.toArray(String[]::new)).assertSmooth();
        for (Train train : run.scenario().trains()) {
            assertThat(run.train(train.id()).journeyS()).isNotNull();
            // Stricter than the judge, which allows the ceiling margin.
            assertThat(run.rows(train.id()))
                    .allMatch(
                            row -> row.speedMps() <= train.journey().track().limitUnderMps(train.stock(), row.headM()));
        }
        Summary.TrainResult follower = run.train("B");
        assertThat(follower.gapAtTopSpeedM()).isLessThan(follower.brakingDistanceAtTopSpeedM() / 2);
        assertThat(run.rows("B", 5, 1e9)).allMatch(row -> row.state().equals("coupled"));
        return run;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void threeUnitsServeTheYizhuangLine(int seed) {
        Runs.Run run = runOn(
                "ttobench/CN_Songjiazhuang_Yizhuang.json",
                "seed=" + seed,
                "trains=[{id: A, stock: front}, {id: B, stock: back, follow: A}, {id: C, stock: back, follow: B}]");
        assertThat(run.summary().trains()).allMatch(train -> train.stopsServed() == 13);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CH_Fribourg_Bern", "CH_StGallen_Wil"})
    void twoUnitsRunASwissLine(String line) {
        Runs.Run run =
                runOn("ttobench/" + line + ".json", "stock.front.max_speed=160 km/h", "stock.back.max_speed=160 km/h");
        assertThat(run.train("A").stopsServed()).isEqualTo(1);
    }

    @Test
    void twoImportedRailcarsRunAnImportedPath() {
        String railcar = "{file: '" + Runs.referenceData("railtoolkit/trains/local.yaml") + "'}";
        Runs.Run run = runOn("railtoolkit/paths/slope.yaml", "stock.front=" + railcar, "stock.back=" + railcar);
        assertThat(run.scenario().trains().get(0).stock().massKg()).isEqualTo(88_000);
    }

    /** The published times are those of TrainRuns.jl. */
    @ParameterizedTest
    @CsvSource({
        "local, const, 391.6", "local, slope, 395.5", "local, speed, 523.3", "local, realworld, 3437.5",
        "longdistance, const, 330.7", "longdistance, slope, 331.6", "longdistance, speed, 501.0",
                "longdistance, realworld, 2913.1"
    })
    void theIdealRunningTimeIsWithinOnePercentOfThePublishedOne(String train, String path, double publishedS)
            throws IdealRun.Stall {
        Line line = Scenarios.line(
                Runs.referenceData("railtoolkit/paths/" + path + ".yaml").toString());
        Stock stock = Scenarios.stock(
                Runs.referenceData("railtoolkit/trains/" + train + ".yaml").toString());
        assertThat(IdealRun.of(stock, line.track(), List.of(line.lengthM())).runningTimeS())
                .isCloseTo(publishedS, withinPercentage(1));
    }
}
