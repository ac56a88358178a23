package org.vcts.rig.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.vcts.rig.cli.Console;

/** Runs studies for tests, through the command line. */
final class Studies {
    /** A unit with no resistance and constant force: it gains 1 m/s2, brakes at 0.8 m/s2, and is 100 m long. */
    static final String PLAIN = """
format: vcts-study/1
line:
  length: 4 km
  speed_limits: 20 m/s
  stops: [{name: Quay, at: 0 m}, {name: Mill, at: 2 km, dwell: 30 s}]
stock:
  unit: {length: 100 m, mass: 100 t, rotating_mass_factor: 1, max_force: 100 kN, max_power: 9 MW, seats: 300,
         davis: {a: 0, b: 0, c: 0}, efficiency: 80 %, service_brake: 0.8, emergency_brake: {guaranteed: 1, max: 1}}
timetable:
  - {train: A, Quay: 8:00}
  - {train: B, Quay: 8:05}
sensors: {position_error: 0.5 m, odometry_error: 0 %, speed_error: 0}
control: {cycle: 100 ms, command_timeout: 200 ms}
radio: {t2t: {jitter: 0 s, loss: 0 %}, t2g: {period: 500 ms, jitter: 0 s, loss: 0 %}}
plant: {errors: none}
cases: [{signalling: moving-block}]
""";

    private Studies() {}

    static Console run(Path folder, String study, String... overrides) throws IOException {
        String name = study.contains("\n")
                ? Files.writeString(folder.resolve("my.yaml"), study).toString()
                : study;
        return Console.vcts(Stream.concat(
                        Stream.of("study", name, "--json", "--out", folder.resolve("out")),
                        Stream.of(overrides).map(each -> "--set=" + each))
                .toArray());
    }

    static JsonNode passed(Path folder, String study, String... overrides) throws IOException {
        Console run = run(folder, study, overrides);
        assertThat(run.status())
                .as(run.err() + run.json().findValues("problem"))
                .isZero();
        return run.json();
    }

    /** Of every case, in their order. */
    static double[] figures(JsonNode result, Indicator indicator) {
        return result.get("cases")
                .valueStream()
                .mapToDouble(each -> each.get("figures").path(indicator.label()).asDouble(Double.NaN))
                .toArray();
    }

    static double figure(JsonNode result, Indicator indicator) {
        return figures(result, indicator)[0];
    }
}
