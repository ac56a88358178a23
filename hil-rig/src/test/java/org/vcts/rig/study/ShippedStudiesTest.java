package org.vcts.rig.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vcts.rig.study.Studies.figure;
import static org.vcts.rig.study.Studies.figures;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.rig.cli.Console;
import org.vcts.rig.scenario.Shipped;

/** The shipped studies, cut down to the cases that docs/validation.md holds them to. */
class ShippedStudiesTest {
    @TempDir
    Path folder;

    @Test
    void everyFileIsListedAndEveryCaseReads() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("studies"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(Shipped.STUDIES.names());
        }
        assertThat(Shipped.STUDIES.names())
                .allSatisfy(name ->
                        assertThatCode(() -> new StudyRun(name, List.of())).doesNotThrowAnyException());
        assertThat(Console.vcts("examples", "--studies").out()).contains(Shipped.STUDIES.names());
    }

    @Test
    void erdemsCruiseHeadwayIsMetAndFallsWithRelativity() throws IOException {
        double[] headwaysS = figures(
                Studies.passed(folder, "sensitivity", "cases=[{vary: {relativity: [0, 0.25, 0.5, 0.75, 1]}}]"),
                Indicator.CRUISE_HEADWAY_S);

        assertThat(headwaysS[0]).isCloseTo(50.8, withinPercentage(5));
        assertThat(IntStream.range(1, 5).mapToObj(step -> headwaysS[step - 1] - headwaysS[step]))
                .allMatch(fallS -> fallS > 7 && fallS < 12);
    }

    @Test
    void ketphatsLawGivesHisThirtyTrainsAnHour() throws IOException {
        JsonNode result = Studies.passed(folder, "ketphat-convoy", "cases=[{law: ketphat}]");

        assertThat(figure(result, Indicator.TRAINS_PER_HOUR)).isBetween(30.0, 32.0);
        assertThat(figure(result, Indicator.INTERVENTIONS)).isZero();
    }

    @Test
    void capacityRisesFromFixedBlockToVirtualCoupling() throws IOException {
        JsonNode result = Studies.passed(
                folder,
                "waterloo-surbiton",
                "timetable=[{train: 2, stock: class 455, Waterloo: 8:06, Vauxhall: 8:09, Clapham Junction: 8:14, Earlsfield: 8:18, Wimbledon: 8:21:30, Raynes Park: 8:25, New Malden: 8:27:30, Berrylands: 8:30, Surbiton: 8:33:30}, {train: 4, stock: class 455, Waterloo: 8:20}]",
                "calibrate={speeds_from: 2}",
                "blocks.length=400 m",
                "delay=none",
                "random_dwell=none",
                "cases=[{vary: {signalling: [fixed-block, etcs-l2, moving-block, virtual-coupling]}}]");

        assertThat(figures(result, Indicator.TRAINS_PER_HOUR)).isSorted().doesNotHaveDuplicates();
        assertThat(figures(result, Indicator.INTERVENTIONS)).containsOnly(0);
    }

    @Test
    void aJunctionCostsMoreThanAPlainLineWhateverTheBraking() throws IOException {
        double[] headwaysS = figures(Studies.passed(folder, "operational-scenarios"), Indicator.HEADWAY_S);

        assertThat(Arrays.stream(headwaysS, 2, 9)).allMatch(headwayS -> headwayS > headwaysS[1]);
        assertThat(headwaysS[4] - headwaysS[2])
                .as("points that take 50 s longer")
                .isCloseTo(50, within(3.0));
    }
}
