package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Section;
import org.vcts.rig.scenario.Examples;
import org.vcts.rig.scenario.Shipped;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "examples", description = "List the shipped scenarios, or print one as a starting point.")
final class ExamplesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "NAME")
    private @Nullable String name;

    @Option(names = "--studies", description = "List the studies instead.")
    private boolean studies;

    @Option(names = "--problems", description = "List the planning problems instead.")
    private boolean problems;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (name != null) {
            out.print(Examples.text(name));
            return;
        }
        Shipped kind = studies ? Shipped.STUDIES : problems ? Shipped.PROBLEMS : Shipped.SCENARIOS;
        for (String example : kind.names()) {
            out.printf(
                    "%-24s %s%n", example, new Section(Documents.parse(kind.text(example), example), "").text("name"));
        }
    }
}
