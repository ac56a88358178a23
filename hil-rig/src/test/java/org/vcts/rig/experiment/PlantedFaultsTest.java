package org.vcts.rig.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vcts.rig.PlantedFault;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** A campaign that finds nothing means something only if it finds a faulty controller. */
class PlantedFaultsTest {

    @TempDir
    Path folder;

    /** Few more runs than it takes to find each, since every failure is shrunk, which takes dozens. */
    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(
                        "brake delay ignored",
                        "margin-terms",
                        5,
                        "protection.BrakingCurve",
                        "append\\(Choice.max\\(0, pushMps2\\), reactionS\\)",
                        "append(Choice.max(0, pushMps2), reactionS - vehicle.brakeDelayS())"),
                Arguments.of(
                        "gradient sign flipped",
                        "src/test/scenarios/descent.yaml",
                        6,
                        "protection.BrakingCurve",
                        "\\+ train.leastGravityMps2\\(fromM, toM\\)",
                        "- train.leastGravityMps2(fromM, toM)"),
                Arguments.of(
                        "only stopping points compared",
                        "mixed-fleet",
                        1,
                        "protection.ClosestApproach",
                        "return worstM;",
                        "return follower.stopM() - relativity * leader.stopM();"),
                Arguments.of(
                        "speed error dropped",
                        "brake-contract",
                        2,
                        "estimation.IntervalEstimator",
                        "[-+] sensors.getSpeedErrorMps\\(\\)",
                        ""));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void isFound(String fault, String example, int runs, String className, String pattern, String replacement)
            throws Exception {
        try (PlantedFault planted = new PlantedFault(folder, className, pattern, replacement)) {
            JsonNode result = planted.vcts("campaign", example, "--runs", runs, "--out", folder.resolve("out"));
            System.out.printf(
                    "%s: %s of %d runs fail, the first is run %s%n",
                    fault, result.get("failures"), runs, result.at("/failed/0/run"));
            assertThat(result.get("failed").findValuesAsText("kind"))
                    .containsAnyOf("collision", "expect.min_gap", "authority");
            Scenario shrunk = Scenarios.load(
                    folder.resolve("out")
                            .resolve(result.at("/failed/0/scenario").asText())
                            .toString(),
                    List.of());
            assertThat(Mode.judge(shrunk).violations())
                    .as("the sound controller, on the same case")
                    .isEmpty();
        }
    }
}
