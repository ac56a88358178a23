package org.vcts.rig.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Overrides;
import org.vcts.rig.cli.Console;

class TimetableTest {
    private static final String TIDY = "train,Quay,Mill\nA,8:03,8:06\nB,8:10,\n";

    @TempDir
    Path folder;

    private List<Service> read(byte[] csv) throws IOException {
        Files.write(folder.resolve("times.csv"), csv);
        return StudyReader.read(
                        Overrides.apply(
                                Documents.parse(Studies.PLAIN, "my.yaml"), List.of("timetable={file: times.csv}")),
                        folder,
                        "my")
                .services();
    }

    private List<Service> read(String csv) throws IOException {
        return read(csv.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void aTimeIsACallAndAnEmptyCellAPass() throws IOException {
        assertThat(read(TIDY))
                .containsExactly(
                        new Service(
                                "A",
                                "unit",
                                List.of("line"),
                                4000,
                                8 * 3600 + 180,
                                List.of(new Service.Call("Mill", 2000, 30, OptionalDouble.of(8 * 3600 + 360)))),
                        new Service("B", "unit", List.of("line"), 4000, 8 * 3600 + 600, List.of()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Weekdays, down;;\r\n;;\r\nTrain;Quay;Mill\r\n\r\nA;08:03:00;08:06:00\r\n;;\r\nB;08:10:00;\r\n",
                "\uFEFFTRAIN\t quay \tMill\t\t\nA\t8:03 AM\t8:06 am\t\t\nB\t8:10\t-\n",
                "\"Mill\",\"train\",\"Quay\"\r8:06,A,8:03\rpass,B,8:10",
                "train,Quay,Mill,Remarks\nA,8:03,8:06,\"school days, only\"\nB,8:10,,",
                "sep=;\ntrain;Quay;Mill\nA;8:03;8:06\ntrain;Quay;Mill\nB;8:10\n"
            })
    void whatSpreadsheetsSaveReadsTheSame(String csv) throws IOException {
        assertThat(read(csv)).isEqualTo(read(TIDY));
    }

    @Test
    void soDoesUnicodeText() throws IOException {
        assertThat(read(TIDY.getBytes(StandardCharsets.UTF_16))).isEqualTo(read(TIDY));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "title/train,Quay,Mil//A,8:03,8:06 | times.csv:4: .*Mil: unknown station; expected .*Mill.*",
                "train,Quay,Mill/A,8:03,8:06/B,8:10,8:09 | times.csv:3: .*row 3.*8:09 is out of order.*",
                "train,Quay/A,8:03/B,8:01 | times.csv:3: .*leaves before the train in the row above.*",
                "train,Quay/A,8:03/A,8:04 | times.csv:3: .*'A' is used twice.*",
                "train,Quay/A,8.03 | times.csv:2: .*cannot read '8.03'.*",
                "train,Quay/A,8:03,8:06 | times.csv:2: .*stands under no heading.*",
                "train,Quay,Mill/A,,8:06 | times.csv:2: .*missing; expected the time at which it leaves.*",
                "A,8:03 | times.csv: has no header.*"
            })
    void aSlipIsRefusedWithItsRow(String csv, String message) {
        assertThatThrownBy(() -> read(csv.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*" + message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "timetable.1.Mill=7:00 | timetable row 2",
                "cases=[{convoy: 2}, {name: last, set: {control.cycl: 1 s}}] | cycl",
                "cases=[{convoy: 2}, {convoy: 2}] | two cases are called 'convoy 2'",
                "cases=[{vary: {convoy: [2, 3]}, published: {headway_s: 1}}] | a figure for each of the 2 cases",
                "delay={at: Mill, for: 1 s} | the first train calls nowhere",
                "format=vcts-study/2 | vcts-study/1"
            })
    void aBadStudyIsRefusedBeforeAnythingRuns(String override, String message) throws IOException {
        Console run = Studies.run(folder, Studies.PLAIN, override);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
