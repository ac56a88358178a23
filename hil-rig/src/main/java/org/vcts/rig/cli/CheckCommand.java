package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.output.Json;
import org.vcts.rig.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Validate a scenario without running it.")
final class CheckCommand implements Runnable {
    record Checked(boolean valid, String name, int trains, int stops, int events) {}

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCENARIO", description = "A file, or the name of an example.")
    private String name;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Option(names = "--print", description = "Print the scenario with every default filled in.")
    private boolean print;

    @Mixin
    private ScenarioOptions options;

    @Override
    public void run() {
        Scenario scenario = options.load(name);
        Checked checked = new Checked(
                true,
                scenario.name(),
                scenario.trains().size(),
                scenario.trains().get(0).journey().stops().size(),
                scenario.events().size());
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.print(Json.of(checked));
        } else if (print) {
            out.print(YamlText.of(scenario.asRun()));
        } else {
            out.printf(
                    "%s is valid (trains: %d, stops: %d, events: %d)%n",
                    name, checked.trains(), checked.stops(), checked.events());
        }
    }
}
