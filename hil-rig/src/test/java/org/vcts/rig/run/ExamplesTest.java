package org.vcts.rig.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vcts.rig.Runs;
import org.vcts.rig.scenario.Examples;
import org.vcts.rig.scenario.Scenarios;

class ExamplesTest {
    static List<String> names() {
        return Examples.NAMES;
    }

    @ParameterizedTest
    @MethodSource("names")
    void passesItsOwnExpectationsAndEveryTrainArrives(String name) {
        Runs.Run run = Runs.example(name).assertPassed();
        assertThat(run.summary().trains()).allSatisfy(train -> {
            assertThat(train.journeyS()).isNotNull();
            assertThat(train.solverFallbacks()).isZero();
        });
    }

    @Test
    void theListMatchesTheFolder() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("scenarios"))) {
            assertThat(files.map(file -> Scenarios.shortName(file.toString())))
                    .containsExactlyInAnyOrderElementsOf(Examples.NAMES);
        }
    }

    @Test
    void theDemoLeftAloneStaysTogetherWithNoIntervention() {
        Runs.example("demo", "expect.max_gap=60 m").assertSmooth();
    }
}
