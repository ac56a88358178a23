package org.vcts.rig.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.rig.Runs;

class ScenarioReaderTest {
    private static final String GOOD = """
            format: vcts-scenario/1
            line:
              length: 5 km
              gradients:
                - [0 m, 0 permil]
                - [1 km, 10 permil]
            stock:
              metro:
                length: 120 m
            trains:
              - {id: A, stock: metro, head: 600 m}
              - {id: B, stock: metro, head: 440 m, follow: A}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    length: 120 m | lenght: 120 m          | test.yaml:9: stock.metro.lenght: unknown key; expected file, length, mass
                    length: 120 m | length: 120 km/h       | test.yaml:9: stock.metro.length: cannot read '120 km/h'; expected a length in m, km, cm or mm
                    length: 120 m | length: 1,500 m        | use a decimal point and no comma
                    length: 120 m | length: -3 m           | test.yaml:9: stock.metro.length: '-3 m' is out of range; expected at least
                    length: 120 m | length: .nan           | test.yaml:9: stock.metro.length: cannot read
                    length: 120 m | file: nowhere.yaml     | test.yaml:9: stock.metro.file: no such file: nowhere.yaml
                    length: 120 m | emergency_brake: 1     | test.yaml:9: stock.metro.emergency_brake: expected two rates
                    440 m         | 500 m                  | test.yaml:12: trains[1].head: train B overlaps train A; expected its head before 480 m
                    440 m         | 900 m                  | stands ahead of
                    follow: A     | follow: Z              | test.yaml:12: trains[1].follow: cannot follow 'Z'; expected A
                    id: B         | id: A                  | test.yaml:12: trains[1].id: 'A' is used twice
                    10 permil     | -95 permil             | test.yaml:6: line.gradients[1]: the brakes of stock 'metro' cannot hold it on -95 permil at 1000 m; expected less than 88.1 permil
                    10 permil     | 120 permil             | test.yaml:6: line.gradients[1]: the brakes of stock 'metro' cannot hold it
                    10 permil     | 10                     | expected at most 50 % (a bare number is in SI units)
                    [1 km         | [-1 km                 | test.yaml:6: line.gradients[1]: out of order
                    length: 5 km  | length: 500 m          | test.yaml:11: trains[0].head: train A has nowhere to go
                    length: 5 km  | dwell: 5 s             | line.length: missing; expected a length
                    scenario/1    | scenario/2             | test.yaml:1: format: 'vcts-scenario/2' is unknown; expected vcts-scenario/1
                    600 m}        | 600 m                  | test.yaml:12: not valid YAML or JSON
                    head: 600 m   | head: 600 m, head: 1 m | test.yaml:11: head: this key is given twice
                    """)
    void namesFileLineKeyAndWhatIsExpected(String good, String bad, String message) {
        assertThatThrownBy(() -> Runs.scenario(GOOD.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    radio.t2t.latncy=1s   | --set radio.t2t.latncy=1s: radio.t2t.latncy: unknown key
                    trains.Z.head=1m      | trains: has no item 'Z'
                    line.length.x=1       | line.length: is a single value
                    seed                  | expected KEY=VALUE
                    """)
    void blamesTheCommandLineForABadOverride(String override, String message) {
        assertThatThrownBy(() -> Runs.scenario(GOOD, override)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "SPEED, 72 km/h, 20",
        "LENGTH, 1.5km, 1500",
        "TIME, 200 ms, 0.2",
        "SHARE, 5 %, 0.05",
        "SHARE, −35 ‰, -0.035",
        "ACCELERATION, 1.2 m/s², 1.2",
        "MASS, 2e5, 200000"
    })
    void readsQuantities(Dimension dimension, String text, double si) {
        assertThat(dimension.parse(text)).hasValue(si);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void readsFilesWithAByteOrderMarkAndWindowsLineEnds(String charset) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                ("\uFEFFname: Zürich\n" + GOOD).replace("\n", "\r\n"),
                Charset.forName(charset));
        assertThat(Scenarios.load(file.toString(), List.of()).name()).isEqualTo("Zürich");
    }

    @Test
    void refusesToGuessACodePage() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), GOOD + "name: Zürich\n", StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> Scenarios.load(file.toString(), List.of()))
                .hasMessageContaining("s.yaml:13: this is not UTF-8 text");
    }

    @Test
    void anchorsAndMergesWorkButACircularAliasIsRefused() {
        Scenario scenario =
                Runs.scenario(GOOD.replace("metro:\n", "base: &base {mass: 90 t}\n  metro:\n    <<: *base\n"));
        assertThat(scenario.trains().get(0).stock().massKg()).isEqualTo(90_000);
        assertThatThrownBy(() -> Runs.scenario(GOOD + "events: &loop [*loop]\n"))
                .hasMessageContaining("too deep");
    }

    @Test
    void importsATtoBenchLineInItsOwnUnits() throws IOException {
        Line line = Scenarios.line(write("""
                {
                \t"stops": {"unit": "km", "values": [0, 1.5, 4]},
                \t"speed limits": {"units": {"position": "m", "velocity": "m/s"}, "values": [[0, 20], [900, 15]]},
                \t"curvatures": {"units": {"position": "m", "radius at start": "m", "radius at end": "m"},
                \t\t"values": [[0, "infinity", -350], [100, -350, -350], [200, "infinity", "infinity"]]}
                }
                """));
        assertThat(line.stops()).extracting(Stop::atM).containsExactly(1500.0, 4000.0);
        assertThat(line.track().speedLimitMps().valueAt(1000)).isEqualTo(15);
        assertThat(line.track().gradient().valueAt(1000)).isZero();
        assertThat(DoubleStream.of(50, 150, 250)
                        .map(line.track().curveResistance()::valueAt)
                        .toArray())
                .containsExactly(new double[] {0.001, 0.002, 0}, within(1e-12));
    }

    @Test
    void importsANamedRailtoolkitPathAndCarriesValuesOver() throws IOException {
        Line line = Scenarios.line(write("""
                schema_version: "2024.07"
                paths:
                  - characteristic_sections:
                      - {position: 1000, speed: 72, resistance: 5}
                      - {position: 1400, resistance: -2}
                      - {position: 1700, speed: 36}
                      - {position: 3000, speed: 1}
                """));
        assertThat(line.lengthM()).isEqualTo(2000);
        assertThat(DoubleStream.of(500, 1999, 2001).map(line.track().speedLimitMps()::valueAt))
                .containsExactly(20.0, 10.0, 10.0);
        assertThat(DoubleStream.of(100, 1000).map(line.track().gradient()::valueAt))
                .containsExactly(0.005, -0.002);
    }

    @Test
    void importsAFreightTrainAndLetsTheScenarioOverrideIt() throws IOException {
        write("""
                trains: [{formation: [loco, wagon, wagon]}]
                vehicles:
                  - {id: loco, vehicle_type: traction unit, length: 20, mass: 80, rotation_mass: 1.2, base_resistance: 2,
                     air_resistance: 5, speed_limit: 120, tractive_effort: [[0, 200000], [100, 100000]]}
                  - {id: wagon, vehicle_type: freight, length: 15, mass: 20, load_limit: 40, rotation_mass: 1.05,
                     base_resistance: 1, air_resistance: 4, speed_limit: 100}
                """);
        Path file = Files.writeString(
                folder.resolve("s.yaml"), GOOD.replace("length: 120 m", "{file: data.txt, brake_delay: 4 s}"));
        Stock stock = Scenarios.load(file.toString(), List.of()).trains().get(0).stock();
        assertThat(List.of(stock.lengthM(), stock.massKg(), stock.serviceBrakeMps2(), stock.brakeDelayS()))
                .containsExactly(50.0, 200_000.0, 0.225, 4.0);
        assertThat(stock.rotatingMassFactor()).isCloseTo(1.15, within(1e-12));
        assertThat(stock.tractionLimitMps2(50 / 3.6, 0.4)).isCloseTo(150 / 230.0, within(1e-12));
        assertThat(stock.davis().forceN(50 / 3.6))
                .isCloseTo(9.80665 * (80 * (2 + 5 * 0.65 * 0.65) + 120 * (1 + 4 * 0.25)), within(1e-6));
    }

    @Test
    void aFaultInAnImportedFileNamesThatFile() throws IOException {
        String file = write(
                "paths:\n  - characteristic_sections:\n      - [0, 80, 0]\n      - [500, 0, 0]\n      - [900, 80, 0]\n");
        assertThatThrownBy(() -> Scenarios.line(file))
                .hasMessageContaining("data.txt:4: speed_limits[1]: '0 km/h' is out of range");
    }

    private String write(String text) throws IOException {
        return Files.writeString(folder.resolve("data.txt"), text).toString();
    }
}
