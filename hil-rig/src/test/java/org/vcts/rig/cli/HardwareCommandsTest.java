package org.vcts.rig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.benchmark.CycleBenchmark;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.keys.KeyFolder;
import org.vcts.rig.Child;

class HardwareCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"30, 0.96, 20, 0.8, 40, 1", "24, 0.8, 30, 0.4, 25, 2", "36, 1.4, 12, 1.1, 80, 3"})
    void calibrateFindsTheModelWithinFivePercent(
            double wheelMm, double fullMps, double deadPercent, double tauS, double delayMs, int seed)
            throws IOException {
        Path stock = folder.resolve("stock.yaml");
        Console run = vcts(
                "calibrate",
                "--emulate",
                "--json",
                "--out",
                stock,
                "--seed",
                seed,
                "--set",
                "stock.model.motor={wheel_diameter: %s mm, full_speed: %s, dead_band: %s %%, time_constant: %s, delay: %s ms}"
                        .formatted(wheelMm, fullMps, deadPercent, tauS, delayMs));

        JsonNode found = run.json().get("measured");
        Map.of(
                        "wheel_diameter_m",
                        wheelMm / 1000,
                        "full_speed_mps",
                        fullMps,
                        "dead_band",
                        deadPercent / 100,
                        "time_constant_s",
                        tauS,
                        "brake_delay_s",
                        delayMs / 1000,
                        "brake_mps2",
                        fullMps * deadPercent / (100 - deadPercent) / tauS)
                .forEach((name, truth) ->
                        assertThat(found.get(name).asDouble()).as(name).isCloseTo(truth, withinPercentage(5)));
        assertThat(run.json().get("measured_on").asText()).isEqualTo("emulated hardware");

        Console lap = vcts(
                "run",
                "miniature-oval",
                "--emulate",
                "--no-record",
                "--out",
                folder.resolve("lap"),
                "--set",
                "stock.model={file: '" + stock + "'}",
                "--set",
                "events=[]",
                "--set",
                "expect={min_gap: 5 cm, max_interventions: 0, arrive_by: 120 s}");
        assertThat(lap.status()).as(lap.out() + lap.err()).isZero();
    }

    @Test
    void calibrateKeepsAFileThatItDidNotWriteAndSaysWhenItFindsNoMarks() throws IOException {
        Path mine = Files.writeString(folder.resolve("mine.yaml"), "format: vcts-stock/1\n");

        assertThat(vcts("calibrate", "--emulate", "--out", mine).status()).isEqualTo(2);
        assertThat(mine).hasContent("format: vcts-stock/1");
        Console lost = vcts("calibrate", "--emulate", "--spacing", "0.5m", "--out", folder.resolve("new.yaml"));
        assertThat(lost.status()).isEqualTo(3);
        assertThat(lost.err()).contains("--spacing").hasLineCount(1);
        assertThat(folder.resolve("new.yaml")).doesNotExist();
    }

    @Test
    void withNoGpioEachCommandSaysWhatIsMissing() {
        assumeTrue(!Files.exists(Path.of("/dev/gpiochip0")), "this machine has GPIO");
        Console track = vcts("run", "miniature-oval", "--mode", "track", "--out", folder.resolve("none"));
        Console doctor = vcts("doctor");
        Console calibrate = vcts("calibrate", "--track-is-clear", "--out", folder.resolve("stock.yaml"));

        assertThat(List.of(track.status(), doctor.status(), calibrate.status())).containsExactly(3, 1, 3);
        assertThat(List.of(track.err(), doctor.out(), calibrate.err()))
                .allSatisfy(text -> assertThat(text)
                        .contains("/dev/gpiochip", "dtoverlay=pwm-2chan")
                        .doesNotContain("Exception", "\tat "));
        assertThat(track.err()).contains("--emulate", "--bench");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theDoctorFindsTheEmulatedPartsInOrder() throws IOException {
        JsonNode checks = vcts("doctor", "--emulate", "--json").json().get("checks");

        assertThat(checks)
                .filteredOn(check -> check.get("ok").asBoolean())
                .extracting(check -> check.get("name").asText())
                .contains("Java", "wheel sensor", "range sensor", "stop button");
    }

    @Test
    void keygenGivesEachPairItsOwnKeyForTheOwnerAloneAndKeepsThemWhenAUnitIsAdded() throws IOException {
        assertThat(vcts("keygen", "pi-1", "pi-2", "--out", folder).status()).isZero();
        KeyFile before = KeyFolder.read(folder, "pi-1");
        Console again = vcts("keygen", "no", "--out", folder);

        Set<ByteString> distinct = new HashSet<>();
        for (String node : List.of("rig", "trackside", "pi-1", "pi-2", "no")) {
            KeyFile keys = KeyFolder.read(folder, node);
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keys.file())))
                    .isEqualTo("rw-------");
            assertThat(keys.keys())
                    .hasSize(4)
                    .allSatisfy((peer, key) -> assertThat(
                                    KeyFolder.read(folder, peer).keyFor(node))
                            .isEqualTo(key));
            distinct.addAll(keys.keys().values());
        }
        assertThat(distinct)
                .hasSize(10)
                .noneMatch(key -> again.out().contains(HexFormat.of().formatHex(key.toByteArray())));
        assertThat(KeyFolder.read(folder, "pi-1").keys()).containsAllEntriesOf(before.keys());
        assertThat(vcts("keygen", "../out", "--out", folder).status()).isEqualTo(2);

        Files.setPosixFilePermissions(before.file(), PosixFilePermissions.fromString("rw-r--r--"));
        assertThatThrownBy(() -> KeyFile.read(before.file())).hasMessageContaining("chmod 600");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mode hil                                         | expected --bench
            --mode udp --emulate                               | expected --mode track or lockstep
            --bench bench.yaml                                 | expected --mode hil
            --metrics-port 9000                                | real time
            --emulate                                          | stock.tram.motor: missing
            --set events=[{"at":1,"do":"magnet-lost","train":A}] | expected --emulate
            """)
    void optionsThatDoNotGoTogetherAreRefused(String options, String words) {
        Console run = vcts(Stream.concat(Stream.of("run", "demo", "--out", folder), Stream.of(options.split(" ", -1)))
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {Z: {unit: pi-1, host: localhost}}                                       | the scenario has no such train
            {B: {unit: pi-9, host: localhost}}                                       | has no key for 'pi-9'
            {B: {unit: pi-1, host: 'localhost:99999'}}                               | trains.B.host: cannot read
            {B: {unit: pi-1, host: localhost}, C: {unit: pi-1, host: 'localhost:1'}} | shares its unit
            {}                                                                       | trains: missing
            """)
    void aWrongBenchFileIsRefused(String trains, String words) throws IOException {
        vcts("keygen", "--out", folder.resolve("vcts-keys"));
        Path bench = Files.writeString(folder.resolve("bench.yaml"), "format: vcts-bench/1\ntrains: " + trains);

        Console run = vcts("run", "demo", "--mode", "hil", "--bench", bench, "--out", folder.resolve("out"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    @Test
    void estimationControlAndProtectionAllocateNothingOnceWarm() throws IOException {
        vcts("run", "ranging-convoy", "--out", folder);
        BoardClock unpaced = new BoardClock() {
            @Override
            public long nowNs() {
                return 0;
            }

            @Override
            public void waitUntil(long timeNs) {}
        };

        try (InputStream recording = new BufferedInputStream(Files.newInputStream(folder.resolve("run.mcap")))) {
            CycleBenchmark.Result result = CycleBenchmark.of(
                    recording, "B", Child.summaryIn(folder).get("simulated_s").asDouble() - 1, unpaced);

            assertThat(result.cycles()).isGreaterThan(5000);
            assertThat(List.of(result.estimationBytes(), result.controlBytes(), result.protectionBytes()))
                    .containsOnly(0L);
        }
        assertThat(vcts("benchmark", folder, "Z").err()).contains("no train 'Z'");
    }
}
