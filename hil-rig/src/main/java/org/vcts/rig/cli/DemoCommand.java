package org.vcts.rig.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Run a convoy as separate processes over UDP, for about a minute, with a live dashboard.")
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return options.run(List.of("demo"), Setup.of(Mode.UDP), true, spec.commandLine());
    }
}
