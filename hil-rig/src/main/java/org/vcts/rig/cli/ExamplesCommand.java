package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Section;
import org.vcts.rig.scenario.Examples;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "examples", description = "List the shipped scenarios, or print one as a starting point.")
final class ExamplesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME")
    private @Nullable String name;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (name != null) {
            out.print(Examples.text(name));
            return;
        }
        for (String example : Examples.NAMES) {
            out.printf(
                    "%-24s %s%n",
                    example, new Section(Documents.parse(Examples.text(example), example), "").text("name"));
        }
    }
}
