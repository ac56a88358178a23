package org.vcts.rig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.proto.input.Dimension;
import org.vcts.rig.Child;

class ExperimentCommandsTest {
    @TempDir
    Path folder;

    @Test
    void marginTakesFiguresOrAScenario() throws IOException {
        JsonNode metro = vcts(
                        "margin",
                        "--speed",
                        "80km/h",
                        "--brake",
                        "1",
                        "--delay",
                        "1.5s",
                        "--position-error",
                        "10m",
                        "--speed-error",
                        "3.1km/h",
                        "--allowance",
                        "15%",
                        "--json")
                .json();
        assertThat(Stream.of("rbd_m", "abd_m", "reaction_m", "position_m", "speed_m")
                        .mapToDouble(key -> metro.get(key).asDouble())
                        .toArray())
                .containsExactly(new double[] {106.8, 321.0, 33.3, 20, 38.3}, within(0.05));

        double latencyS = vcts("margin", "margin-terms", "--gap", "50 m", "--json")
                .json()
                .get("max_latency_s")
                .asDouble();
        assertThat(vcts("margin", "margin-terms", "--set", "radio.t2t.latency=" + latencyS, "--json")
                        .json()
                        .get("rbd_m")
                        .asDouble())
                .isCloseTo(50, within(1e-6));
    }

    @Test
    void theShippedSweepFollowsEachOfTheThreeTerms() throws IOException {
        JsonNode cells =
                vcts("sweep", "margin-terms", "--out", folder, "--json").json().get("cells");
        assertThat(cells)
                .hasSize(27)
                .allMatch(cell -> cell.get("verdict").asText().equals("pass"));
        double speedMps = cells.get(0).get("settled_speed_mps").asDouble();
        double baseM = cells.get(0).get("settled_gap_m").asDouble();
        assertThat(cells.get(18).get("settled_gap_m").asDouble() - baseM)
                .as("latency")
                .isCloseTo(0.58 * speedMps, withinPercentage(5));
        assertThat(cells.get(6).get("settled_gap_m").asDouble() - baseM)
                .as("position")
                .isCloseTo(2 * 9, withinPercentage(5));
        assertThat(cells.get(2).get("settled_gap_m").asDouble() - baseM)
                .as("speed")
                .isCloseTo(2 * 2.6 / 3.6 * speedMps, withinPercentage(5));
        assertThat(cells.get(0).get("headway_s").asDouble()).isCloseTo((baseM + 120) / speedMps, within(1e-3));
        assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
                .hasSize(28)
                .first()
                .asString()
                .startsWith("radio.t2t.latency,sensors.position_error,");
        assertThat(folder.resolve("sweep.journal")).doesNotExist();
    }

    @Test
    void aSearchFindsHowMuchWorseThanDeclaredABrakeMayBe() throws IOException {
        String key = "trains.B.actual.emergency_brake";
        JsonNode edge = vcts(
                        "sweep", "brake-in-radio-outage", "--find", key + "=1.0..0.8 m/s2", "--out", folder, "--json")
                .json()
                .at("/cells/0");
        double passesMps2 =
                Dimension.ACCELERATION.parse(edge.get("last_pass").asText()).orElseThrow();
        assertThat(passesMps2
                        - Dimension.ACCELERATION
                                .parse(edge.get("first_fail").asText())
                                .orElseThrow())
                .isBetween(1e-5, 1e-3);
        for (String side : List.of("last_pass", "first_fail")) {
            Console run = vcts(
                    "run",
                    "brake-in-radio-outage",
                    "--set",
                    key + "=" + edge.get(side).asText(),
                    "--no-record",
                    "--out",
                    folder.resolve(side));
            assertThat(run.status()).isEqualTo(side.equals("last_pass") ? 0 : 1);
        }
    }

    @Test
    void aSweepTakesValuesWithCommasInBrackets() throws IOException {
        assertThat(vcts("sweep", "demo", "--vary", "sensors.range={max: 50 m, error: 0.1 m},null", "--out", folder)
                        .status())
                .isZero();
        assertThat(Files.readAllLines(folder.resolve("sweep.csv")).get(1))
                .startsWith("\"{max: 50 m, error: 0.1 m}\",pass,");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "margin --speed 80km/h", "margin --speed fast --brake 1", "margin demo --brake 1", "sweep demo",
                        "sweep demo --vary seed",
                "sweep demo --vary seed=1,x", "sweep demo --vary seed=1 --vary seed=2", "sweep demo --find seed=1",
                        "campaign demo --runs 0", "replay nowhere"
            })
    void badInputExitsTwoBeforeAnythingRuns(String line) {
        List<String> words = new ArrayList<>(List.of(line.split(" ", -1)));
        if (line.startsWith("sweep") || line.startsWith("campaign")) {
            words.addAll(List.of("--out", folder.resolve("out").toString()));
        }
        Console call = vcts(words.toArray());
        assertThat(call.status()).isEqualTo(2);
        assertThat(call.err()).startsWith("vcts: ").hasLineCount(1);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aKilledCampaignResumesAndEndsWithTheSameResult() throws Exception {
        Path killed = folder.resolve("killed");
        Process first = Child.vcts("campaign", "demo", "--runs", "60", "--out", killed.toString());
        try {
            Child.await(first, () -> Child.sizeOf(killed.resolve("campaign.journal")) > 600);
        } finally {
            first.destroyForcibly().waitFor();
        }
        Console resumed = vcts("campaign", "demo", "--runs", 60, "--out", killed, "--json");
        assertThat(resumed.err()).containsPattern("Resuming: [1-9]\\d* of 60");
        assertThat(resumed.json().fieldNames())
                .toIterable()
                .contains("runs", "failures", "collisions", "min_gap_m", "failure_rate_bound");
        assertThat(resumed.out())
                .isEqualTo(vcts("campaign", "demo", "--runs", 60, "--out", folder.resolve("whole"), "--json")
                        .out());
    }
}
