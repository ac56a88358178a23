package org.vcts.rig.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Examples;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

class CampaignTest {
    private static final int RUNS_EACH = 13;
    /** One run of these takes as long as several of the others, so they get half as many. */
    private static final Set<String> SLOW =
            Set.of("convoys-join", "eight-units", "high-speed-convoy", "metro-convoy", "mixed-fleet");

    @TempDir
    Path folder;

    private Campaign.Result campaign(String example, int runs, String... overrides)
            throws IOException, InterruptedException {
        return new Campaign(Scenarios.load(example, List.of(overrides)))
                .run(runs, folder, Workers.LOCAL, (done, total) -> {});
    }

    static List<String> examples() {
        return Examples.NAMES;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void findsNothingInAShippedExample(String example) throws Exception {
        Campaign.Result result = campaign(example, SLOW.contains(example) ? RUNS_EACH / 2 : RUNS_EACH);
        assertThat(result.failed()).isEmpty();
        assertThat(result.interventions()).as("the faults bite").isPositive();
    }

    static List<Path> finds() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/regressions"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("finds")
    void whatACampaignOnceFoundNowPasses(Path find) {
        Summary summary = Mode.judge(Scenarios.load(find.toString(), List.of()));
        assertThat(summary.violations()).isEmpty();
        assertThat(summary.trains()).allMatch(train -> train.journeyS() != null);
    }

    @Test
    void aFailureIsShrunkToASmallFileThatFailsByItself() throws Exception {
        Campaign.Result result = campaign("demo", 30, "trains.C.actual.emergency_brake=1.2 m/s2");
        assertThat(result.collisions()).isPositive();
        Campaign.Failure failure = result.failed().get(0);
        Path file = folder.resolve(failure.scenario());
        Scenario shrunk = Scenarios.load(file.toString(), List.of());
        assertThat(Mode.judge(shrunk).violations().get(0).kind()).isEqualTo(failure.kind());
        assertThat(shrunk.events()).hasSizeLessThanOrEqualTo(2);
        assertThat(Files.readAllLines(file)).hasSizeLessThan(45);

        assertThat(campaign("demo", 5).failures()).isZero();
        assertThat(file).as("it belongs to the campaign before").doesNotExist();
    }

    @Test
    void theSameSeedGivesTheSameResultAndAnotherDoesNot() throws Exception {
        Campaign.Result first = campaign("demo", 10);
        assertThat(campaign("demo", 10)).isEqualTo(first);
        assertThat(campaign("demo", 10, "seed=2").minGapSpreadM()).isNotEqualTo(first.minGapSpreadM());
    }

    @Test
    void everyKindOfFaultIsDrawnAndErrorsOftenLieAtTheirBounds() {
        Campaign campaign = new Campaign(Scenarios.load("os2-diverge", List.of()));
        List<Scenario> runs =
                IntStream.range(0, 300).mapToObj(campaign::scenarioOf).toList();
        assertThat(runs.stream()
                        .flatMap(run -> run.events().stream())
                        .map(event -> event.action().getClass().getSimpleName()))
                .contains(
                        "EmergencyBrake",
                        "RadioOutage",
                        "RadioNoise",
                        "Halt",
                        "IntegrityLoss",
                        "SensorFault",
                        "PointsFailure");
        assertThat(runs).allMatch(run -> run.events().stream().allMatch(event -> Double.isFinite(event.untilS())));
        List<Double> biasesM = runs.stream()
                .map(run -> run.trains().get(1).actual().positionBiasM().orElse(0))
                .toList();
        assertThat(biasesM)
                .allMatch(biasM -> Math.abs(biasM) <= 1)
                .filteredOn(biasM -> Math.abs(biasM) == 1)
                .hasSizeBetween(200, 250);
    }

    /** With no failure the bound is 1 - 0.05^(1/n); the other value solves the binomial sum. */
    @ParameterizedTest
    @CsvSource({"0, 1000, 0.0029912", "1, 100, 0.0465598", "5, 5, 1"})
    void boundsTheFailureRate(int failures, int runs, double bound) {
        assertThat(Campaign.failureRateBound(failures, runs)).isCloseTo(bound, within(1e-6));
    }
}
