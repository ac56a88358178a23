package org.vcts.rig.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.concurrent.Callable;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.proto.keys.KeyFolder;
import org.vcts.rig.remote.BenchFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "keygen",
        description = "Make a key for each pair of nodes on a bench. Keys that are there already are kept.")
final class KeygenCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..*", paramLabel = "UNIT", description = "A name for each onboard unit. Default: pi-1.")
    private List<String> units = List.of("pi-1");

    @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of(BenchFile.DEFAULT_KEYS);

    @Override
    public Integer call() throws IOException {
        List<Path> written = KeyFolder.complete(out, units, new SecureRandom());
        PrintWriter text = spec.commandLine().getOut();
        written.forEach(file -> text.println("Wrote " + file));
        text.println(
                written.isEmpty()
                        ? "Every pair in " + out + " has a key already."
                        : "Copy each unit's file to it, and there run: sudo install -o vcts -m 600 UNIT.keys /etc/vcts/unit.keys");
        return CommandLines.PASSED;
    }
}
