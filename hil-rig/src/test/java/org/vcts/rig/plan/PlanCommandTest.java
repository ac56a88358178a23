package org.vcts.rig.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.rig.Runs;
import org.vcts.rig.cli.Console;
import org.vcts.rig.scenario.Shipped;

class PlanCommandTest {
    @TempDir
    Path folder;

    @Test
    void itWritesAPlanWhoseScenarioRuns() throws IOException {
        Console planned =
                vcts("plan", Files.writeString(folder.resolve("cross.yaml"), Plans.CROSS), "--out", folder, "--json");

        assertThat(planned.status()).as(planned.err()).isZero();
        assertThat(planned.json())
                .isEqualTo(
                        new ObjectMapper().readTree(folder.resolve("plan.json").toFile()));
        assertThat(planned.json().get("feasible").asBoolean()).isTrue();
        assertThat(planned.json().at("/sections/0/occupation_s").asDouble())
                .isPositive()
                .isLessThan(planned.json().get("occupation_s").asDouble());
        assertThat(Files.readAllLines(folder.resolve("timetable.csv")))
                .hasSize(12)
                .startsWith("train,station,position_m,arrive_s,depart_s", "A,origin of south,0,,11");
        String scenario = Files.readString(folder.resolve("scenario.yaml"));
        assertThat(vcts("run", folder.resolve("scenario.yaml"), "--out", folder).status())
                .isZero();
        assertThat(folder.resolve("scenario.yaml")).hasContent(scenario);
        assertThat(vcts("replay", folder).status()).isZero();
    }

    @Test
    void anImpossibleProblemLeavesNoOldTimetableBehind() throws IOException {
        assertThat(vcts("plan", "y-network", "--out", folder).out()).contains("which is the least", "FEASIBLE");
        Console refused = vcts("plan", "y-network", "--out", folder, "--set", "arrive_by=25 min");

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out())
                .contains("train 3 must arrive by 1500 s", "the rule 'platform' holds it behind train 2", "IMPOSSIBLE");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("plan.json", "report.html");
        assertThat(folder.resolve("plan.json")).content().contains("\"feasible\" : false");
    }

    @Test
    void aTimeLimitOfNothingStillGivesAPlan() throws IOException {
        JsonNode result = vcts(
                        "plan",
                        "y-network",
                        "--out",
                        folder,
                        "--json",
                        "--set",
                        "objective=atmin",
                        "--set",
                        "time_limit=0 s")
                .json();

        assertThat(List.of("feasible", "timed_out", "optimal"))
                .map(field -> result.get(field).asBoolean())
                .containsExactly(true, true, false);
        assertThat(vcts("check", folder.resolve("scenario.yaml")).status()).isZero();
    }

    @Test
    void aScenarioOfTheUsersOwnIsNotReplaced() throws IOException {
        Path own = Files.writeString(folder.resolve("scenario.yaml"), Runs.PAIR);

        assertThat(vcts("plan", "y-network", "--out", folder).err()).contains("was not written by vcts");
        assertThat(own).hasContent(Runs.PAIR);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "signalling=fixed-block | expected virtual-coupling or moving-block",
                "pattern=random | expected batch or turns",
                "trains=[{id: A}] | either a list of trains, or 'train_count'",
                "control.law=ketphat | do not cover this",
                "routes.C=[trunk] | from one edge of the network to another",
                "routes.C=[trunk, to D, to C] | does not lead into",
                "train_cuont=4 | unknown key"
            })
    void badInputIsNamed(String override, String message) {
        Console refused = vcts("plan", "y-network", "--out", folder, "--set", override);

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }

    @Test
    void everyShippedProblemIsListedAndGivesAScenarioUnderThePublishedRulesToo() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("problems"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".yaml", "")))
                    .containsExactlyInAnyOrderElementsOf(Shipped.PROBLEMS.names());
        }
        for (String name : Shipped.PROBLEMS.names()) {
            assertThat(vcts("plan", name, "--out", folder, "--set", "rules=published")
                            .status())
                    .isZero();
            assertThat(vcts("check", folder.resolve("scenario.yaml")).status()).isZero();
        }
    }
}
