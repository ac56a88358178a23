package org.vcts.onboard.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vcts.onboard.benchmark.CycleBenchmark;
import org.vcts.onboard.pi.SystemClock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.output.Json;
import org.vcts.proto.recording.Recordings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "benchmark",
        description = "Play a train's part of a recording in real time, and measure the controller.")
public final class BenchmarkCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "DIR", description = "The results of a run, or its run.mcap.")
    private Path given;

    @Parameters(index = "1", paramLabel = "TRAIN", description = "Its id. A follower has the most to do.")
    private String train;

    @Option(names = "--duration", paramLabel = "TIME", description = "Default: ${DEFAULT-VALUE}.")
    private String duration = "10min";

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        double durationS = CommandLines.quantity("--duration", duration, Measure.between(Dimension.TIME, 1, 1e7));
        Path file = Recordings.in(given);
        CycleBenchmark.Result result;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            result = CycleBenchmark.of(in, train, durationS, new SystemClock());
        } catch (IOException e) {
            throw new InputException(file + ": " + TextFiles.reason(e), e);
        }
        spec.commandLine().getOut().print(json ? Json.of(result) : describe(result));
        return result.met() ? CommandLines.PASSED : CommandLines.FAILED;
    }

    private static String describe(CycleBenchmark.Result result) {
        return """
                Train %s for %.0f s; %d cycles after the warm-up:
                  cycle      median %.3f ms, p99 %.3f ms, worst %.3f ms
                  allocated  estimation %d, control %d, protection %d bytes
                  heap       %.1f MB when warm, %.1f MB at the end, of %.0f MB; %d collections took %d ms
                %s: at most 1 ms at p99, no allocation, and a heap that grows by less than 1 MB
                """.formatted(
                        result.train(),
                        result.durationS(),
                        result.cycles(),
                        result.medianMs(),
                        result.p99Ms(),
                        result.worstMs(),
                        result.estimationBytes(),
                        result.controlBytes(),
                        result.protectionBytes(),
                        result.heapWarmMb(),
                        result.heapEndMb(),
                        result.heapLimitMb(),
                        result.collections(),
                        result.collectingMs(),
                        result.met() ? "MET" : "MISSED");
    }
}
