package org.vcts.onboard.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.Words;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.output.Json;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.recording.Replay;
import org.vcts.proto.wire.NodeLaunch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Run the nodes on a recording's inputs, and compare their outputs.")
public class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The results of a run, or its run.mcap.")
    private Path given;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        Path file = Recordings.in(given);
        Replay.Result result;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            result = Replay.of(in, this::factoryOf);
        } catch (IOException e) {
            throw new InputException(file + ": " + TextFiles.reason(e), e);
        }
        spec.commandLine().getOut().print(json ? Json.of(result) : describe(result));
        return result.same() ? CommandLines.PASSED : CommandLines.FAILED;
    }

    /** Empty for a node that this program does not hold. */
    protected Optional<NodeFactory> factoryOf(NodeLaunch launch) {
        return launch.hasOnboard() ? Optional.of(OnboardUnit::new) : Optional.empty();
    }

    private static String describe(Replay.Result result) {
        String text = "Replayed %d cycles and %d datagrams on %d nodes%s.%n"
                .formatted(
                        result.cycles(),
                        result.receptions(),
                        result.nodes(),
                        result.whole() ? "" : ", as far as the incomplete recording goes");
        Replay.Difference first = result.firstDifference();
        return text
                + (first == null
                        ? "SAME%n".formatted()
                        : "DIFFERENT: %s, first in cycle %d at %s s%n  recorded: %s%n  replayed: %s%n"
                                .formatted(
                                        first.node(),
                                        first.cycle(),
                                        Words.number(first.timeS(), 3),
                                        first.recorded(),
                                        first.replayed()));
    }
}
