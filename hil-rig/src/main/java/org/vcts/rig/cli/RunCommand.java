package org.vcts.rig.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.vcts.rig.input.InputException;
import org.vcts.rig.input.Words;
import org.vcts.rig.run.Mode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Run scenarios and judge them.")
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "SCENARIO", description = "A file, or the name of an example.")
    private List<String> names;

    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description = "lockstep (virtual time, the default) or udp (real time, a process for each node).")
    private String mode = Mode.LOCKSTEP.label();

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> labels = Stream.of(Mode.values()).map(Mode::label).toList();
        if (!labels.contains(mode)) {
            throw new InputException("--mode: '" + mode + "' is unknown; expected " + Words.either(labels));
        }
        return options.run(names, Mode.valueOf(mode.toUpperCase(Locale.ROOT)), spec.commandLine());
    }
}
