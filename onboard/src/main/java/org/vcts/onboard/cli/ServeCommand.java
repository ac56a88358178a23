package org.vcts.onboard.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.service.UnitService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Wait for a rig, and serve its runs.")
final class ServeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ConfigOption configOption;

    @Override
    public Integer call() throws InterruptedException {
        UnitConfig config = configOption.read();
        try (UnitService service =
                new UnitService(config, config.pi()::open, spec.commandLine().getOut()::println)) {
            service.serve();
        } catch (IOException e) {
            spec.commandLine().getErr().println("vcts: " + e.getMessage());
        }
        return CommandLines.INVALID;
    }
}
