package org.vcts.rig.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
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

    @Mixin
    private SetupOptions setupOptions;

    @Option(
            names = "--dashboard",
            description = "In real time: serve a live view with controls, and print its address.")
    private boolean dashboard;

    @Mixin
    private RunOptions options;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return options.run(names, setupOptions.setup(), dashboard, spec.commandLine());
    }
}
