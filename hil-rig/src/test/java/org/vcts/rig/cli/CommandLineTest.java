package org.vcts.rig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.rig.Runs;
import org.vcts.rig.scenario.Examples;
import org.w3c.dom.Element;

class CommandLineTest {
    @TempDir
    Path folder;

    private static List<String> filesIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    @Test
    void aRunWritesItsResultsUnderTheAgreedNames() throws IOException {
        Console run = vcts("run", "demo", "--out", folder, "--seed", 7, "--json");
        assertThat(run.status()).isZero();
        assertThat(filesIn(folder))
                .contains("summary.json", "trace.csv", "junit.xml", "scenario.yaml")
                .noneMatch(name -> name.endsWith(".part"));
        assertThat(Files.readString(folder.resolve("summary.json"))).isEqualTo(run.out());
        JsonNode summary = run.json();
        assertThat(summary.fieldNames())
                .toIterable()
                .contains(
                        "format",
                        "verdict",
                        "mode",
                        "seed",
                        "simulated_s",
                        "wall_s",
                        "collisions",
                        "min_gap_m",
                        "violations",
                        "trains");
        assertThat(summary.get("seed").asInt()).isEqualTo(7);
        assertThat(summary.at("/trains/1").fieldNames())
                .toIterable()
                .contains("id", "journey_s", "energy_kwh", "interventions");
        List<String> trace = Files.readAllLines(folder.resolve("trace.csv"));
        assertThat(trace.get(0))
                .startsWith("t_s,train,head_m,speed_mps,accel_mps2,gap_m,safe_gap_m,state,emergency_brake");
        assertThat(trace.get(1)).startsWith("0.0,A,0.0,0.0,0.0,,");
        assertThat(trace)
                .hasSize(1
                        + 3
                                * (1
                                        + (int) Math.round(
                                                10 * summary.get("simulated_s").asDouble())));
    }

    @Test
    void theSameSeedGivesTheSameTraceAlsoFromTheScenarioAsRun() throws IOException {
        vcts("run", "mixed-fleet", "--set", "duration=200 s", "--out", folder.resolve("first"));
        vcts("run", "mixed-fleet", "--set", "duration=200 s", "--out", folder.resolve("again"));
        vcts("run", folder.resolve("first/scenario.yaml"), "--out", folder.resolve("asRun"));
        vcts("run", folder.resolve("first/scenario.yaml"), "--seed", 2, "--out", folder.resolve("other"));
        Path trace = folder.resolve("first/trace.csv");
        assertThat(folder.resolve("again/trace.csv")).hasSameBinaryContentAs(trace);
        assertThat(folder.resolve("asRun/trace.csv")).hasSameBinaryContentAs(trace);
        assertThat(folder.resolve("asRun/scenario.yaml")).hasSameBinaryContentAs(folder.resolve("first/scenario.yaml"));
        assertThat(Files.mismatch(folder.resolve("other/trace.csv"), trace)).isNotNegative();
    }

    @Test
    void aCollisionExitsOneAndNamesTimePlaceAndTrains() throws Exception {
        Console run =
                vcts("run", "brake-in-radio-outage", "--set", "trains.B.actual.emergency_brake=0.4", "--out", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).containsPattern("FAIL\\s+collision at 1\\d\\d[.\\d]* s, 2\\d{3}[.\\d]* m: B ran into A");
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("tests"))
                .isEqualTo(
                        Integer.toString(suite.getElementsByTagName("testcase").getLength()));
        assertThat(suite.getAttribute("failures"))
                .isEqualTo(
                        Integer.toString(suite.getElementsByTagName("failure").getLength()));
        assertThat(((Element) suite.getElementsByTagName("failure").item(0).getParentNode()).getAttribute("name"))
                .isEqualTo("collision");
    }

    @Test
    void badInputExitsTwoWithOneLineAndWritesNothing() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.yaml"), Runs.PAIR + "sed: 1\n");
        Console run = vcts("run", "demo", bad, "--out", folder.resolve("out"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .startsWith("vcts: " + bad + ":7: sed: unknown key")
                .hasLineCount(1);
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "run nowhere.yaml",
                "run demo --mode fast",
                "run demo --seed x",
                "examples nothing",
                "runtime demo",
                "fly"
            })
    void badUsageExitsTwo(String line) {
        Console call = vcts((Object[]) line.split(" ", -1));
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).startsWith("vcts: ").doesNotContain("Exception");
    }

    @Test
    void severalScenariosGetAFolderEachAndNoRecordWritesOnlyTheVerdict() throws IOException {
        Console run = vcts("run", "demo", "demo", "--no-record", "--json", "--out", folder);
        assertThat(run.json().get("runs")).hasSize(2);
        assertThat(filesIn(folder)).containsExactlyInAnyOrder("demo", "demo-2");
        assertThat(filesIn(folder.resolve("demo"))).containsExactlyInAnyOrder("summary.json", "junit.xml");
    }

    @Test
    void theUsersOwnFilesAreNeverReplaced() throws IOException {
        Path own = Files.writeString(folder.resolve("scenario.yaml"), Examples.text("demo"));
        assertThat(vcts("run", own, "--out", folder).status()).isZero();
        assertThat(own).hasContent(Examples.text("demo"));
        assertThat(folder.resolve("scenario.as-run.yaml")).exists();

        Files.writeString(folder.resolve("trace.csv"), "my measurements");
        Console refused = vcts("run", own, "--out", folder);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("trace.csv: exists and was not written by vcts");
        assertThat(vcts("run", own, "--out", folder, "--no-record").status()).isZero();
        assertThat(folder.resolve("trace.csv")).hasContent("my measurements");
    }

    @Test
    void anExampleIsListedPrintedAndValid() throws IOException {
        assertThat(vcts("examples").out())
                .contains("metro-convoy", "high-speed-convoy", "mixed-fleet", "brake-in-radio-outage");
        Path copy = Files.writeString(
                folder.resolve("mine.yaml"), vcts("examples", "metro-convoy").out());
        assertThat(vcts("check", copy, "--json").json().get("trains").asInt()).isEqualTo(3);
    }

    @Test
    void runtimeIsALittleShorterThanARealRun() throws IOException {
        JsonNode ideal = vcts("runtime", "demo", "demo", "--json").json();
        double realS = vcts("run", "demo", "--json", "--out", folder)
                .json()
                .at("/trains/0/journey_s")
                .asDouble();
        assertThat(ideal.get("running_time_s").asDouble()).isBetween(0.8 * realS, realS);
        assertThat(ideal.get("energy_kwh").asDouble()).isPositive();
    }
}
