package org.vcts.rig.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.YamlText;
import org.vcts.rig.Runs;
import org.vcts.rig.cli.ResultFolder;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;

/** Input as people really save it. */
class UntidyInputTest {
    private static final String CLEAN = """
            format: vcts-scenario/1
            name: Zürich
            signalling: virtual-coupling
            line:
              length: 5.5 km
              speed_limits: [[0 m, 80 km/h]]
              gradients: [[0 m, -2.5 permil]]
              curves: [[0 m, straight]]
            stock:
              metro:
                service_brake: 0.75 m/s2
                max_force: 240 kN
            trains: [{id: A}, {id: B, stock: metro, follow: A}]
            """;

    @TempDir
    Path folder;

    private static String outcome(Scenario scenario) {
        Summary summary = Mode.judge(scenario);
        return summary.name() + summary.trains() + summary.timeline();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "80 km/h|80 KM/H",
                "80 km/h|80 kph",
                "80 km/h|80\u00A0km/h",
                "80 km/h|80\u202Fkm/h",
                "m/s2|m/s²",
                "permil|‰",
                "-2.5|−2.5",
                "240 kN|240 KN",
                "5.5 km|5,5 km",
                "0.75|0,75",
                "0.75|0,750",
                "virtual-coupling|Virtual-Coupling",
                "straight|STRAIGHT",
                "follow: A|follow: a",
                "stock: metro|stock: Metro",
                "ü|u\u0308"
            })
    void givesTheSameResultAsTheCleanFile(String clean, String untidy) {
        String[] brief = {"duration=40 s"};
        assertThat(outcome(Runs.scenario(CLEAN.replace(clean, untidy), brief)))
                .isEqualTo(outcome(Runs.scenario(CLEAN, brief)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "5.5 km|5,500 km|test.yaml:5: line.length: cannot read '5,500 km'",
                "[0 m, straight]|[0,5 m]|test.yaml:8: '0,5 m' between brackets is either a decimal comma or two values",
                "-2.5|-2,5|test.yaml:7: '-2,5 permil' between brackets",
                "{id: A}|{id: A, head: 10,5}|test.yaml:13: '10,5' between brackets",
                "max_force: 240 kN|max_power: 3 mW|cannot read '3 mW'"
            })
    void whatCouldMeanTwoThingsIsRefusedByName(String clean, String untidy, String message) {
        assertThatThrownBy(() -> Runs.scenario(CLEAN.replace(clean, untidy))).hasMessageContaining(message);
    }

    @Test
    void milesAreMiles() {
        assertThat(Dimension.SPEED.parse("100 MPH").orElseThrow()).isCloseTo(44.704, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NO", "007", "1e3", "0x10", "12:30", "2026-01-01"})
    void aNameStaysText(String name) {
        Scenario scenario =
                Runs.scenario(CLEAN.replace("id: A", "id: " + name).replace("follow: A", "follow: " + name));
        assertThat(scenario.trains().get(0).id()).isEqualTo(name);
        assertThat(YamlText.of(scenario.asRun())).contains("id: '" + name + "'");
    }

    @Test
    void aNameCannotBecomeAFormulaOrMarkup() throws Exception {
        String name = "=cmd|\"<b>&,../x";
        Scenario scenario = Runs.scenario(
                CLEAN,
                "trains.0.id='" + name + "'",
                "trains.1.follow='" + name + "'",
                "name='" + name + "'",
                "duration=1 s");
        try (ResultFolder results = new ResultFolder(folder, true)) {
            results.finish(scenario, Mode.LOCKSTEP.run(scenario, results.open(scenario, false), Progress.NONE));
        }
        assertThat(Files.readAllLines(folder.resolve("trace.csv")).get(1)).startsWith("0.0,\"'=cmd|\"\"<b>&,../x\",");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("junit.xml").toFile())
                        .getDocumentElement()
                        .getAttribute("name"))
                .isEqualTo(name);
    }

    @Test
    void limitsGiveARefusalThatStatesThem() throws IOException {
        Path huge = Files.writeString(folder.resolve("huge.yaml"), "#".repeat(9 << 20));
        assertThatThrownBy(() -> Scenarios.load(huge.toString(), List.of())).hasMessageContaining("at most 8 MB");
        assertThatThrownBy(() -> Runs.scenario(CLEAN + "events: " + "[".repeat(100_000)))
                .hasMessageContaining("50");
        String bomb = IntStream.range(0, 12)
                .mapToObj(level -> "l%d: &l%d [%s]\n".formatted(level + 1, level + 1, ("*l" + level + ",").repeat(9)))
                .collect(Collectors.joining());
        assertThatThrownBy(() -> Runs.scenario("l0: &l0 [x]\n" + bomb)).hasMessageContaining("1000000 values");
        assertThatThrownBy(() -> Runs.scenario(CLEAN, "trains=[" + "{id: A}, ".repeat(1001) + "]"))
                .hasMessageContaining("1 to 1000 trains");
        assertThatThrownBy(() -> Runs.scenario(CLEAN, "duration=1e9 s")).hasMessageContaining("at most 10000000 s");
    }
}
