package org.vcts.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.rig.cli.Vcts;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
class SparkWorkersTest {
    @TempDir
    static Path home;

    private static Cluster cluster;

    @TempDir
    Path folder;

    @BeforeAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    static void start() throws IOException, InterruptedException {
        cluster = new Cluster(home);
        cluster.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private List<String> into(String name, String... command) {
        return Stream.concat(
                        Stream.of(command),
                        Stream.of("--out", folder.resolve(name).toString()))
                .toList();
    }

    private void assertSameAsLocal(Process submitted, String log, List<String> files, String... command)
            throws IOException, InterruptedException {
        int status = submitted.waitFor();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        assertThat(status)
                .as(cluster.log(log))
                .isEqualTo(CommandLines.execute(
                        new Vcts(), nowhere, nowhere, into("local", command).toArray(String[]::new)));
        assertThat(files)
                .allSatisfy(file -> assertThat(folder.resolve("spark").resolve(file))
                        .hasSameBinaryContentAs(folder.resolve("local").resolve(file)));
    }

    @Test
    void aCampaignGivesTheSameResultsThoughAWorkerIsKilled() throws IOException, InterruptedException {
        String[] command = {"campaign", "demo", "--runs", "80", "--seed", "5"};
        Process submitted = cluster.submit("campaign", into("spark", command));

        // A task on each executor has finished, so both are at work.
        cluster.await(submitted, "campaign", "Finished task .*executor 0");
        cluster.await(submitted, "campaign", "Finished task .*executor 1");
        cluster.killOneWorker();

        assertSameAsLocal(submitted, "campaign", List.of("campaign.json", "runs.csv", "report.html"), command);
        assertThat(cluster.log("campaign")).contains("Lost executor");
    }

    @Test
    void aSweepTakesItsImportsAlong() throws IOException, InterruptedException {
        Path stock = Files.writeString(folder.resolve("unit.yaml"), "format: vcts-stock/1\nlength: 60 m\n");
        Path scenario = Files.writeString(folder.resolve("pair.yaml"), """
format: vcts-scenario/1
line: {length: 2 km}
stock: {unit: {file: unit.yaml}}
trains: [{id: A}, {id: B, follow: A}]
events: [{at: 50 s, do: emergency-brake, train: A, for: 30 s}]
""");
        String[] command = {
            "sweep",
            scenario.toString(),
            "--vary",
            "radio.t2t.latency=20ms,300ms",
            "--find",
            "trains.B.actual.emergency_brake=1..0.3"
        };
        Process submitted = cluster.submit("sweep", into("spark", command));

        // By now the driver has read the file, and no executor has.
        cluster.await(submitted, "sweep", "Running Spark version");
        Path hidden = Files.move(stock, folder.resolve("hidden"));
        cluster.await(submitted, "sweep", "(?s)Finished task.*Finished task");
        Files.move(hidden, stock);

        assertSameAsLocal(submitted, "sweep", List.of("sweep.json", "sweep.csv"), command);
    }
}
