package org.vcts.rig.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.vcts.rig.input.InputException;
import org.vcts.rig.input.TextFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
        name = "vcts",
        description = "A controller for virtually coupled trains, and the bench that judges it.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Vcts.Version.class,
        subcommands = {
            DemoCommand.class,
            ExamplesCommand.class,
            CheckCommand.class,
            RunCommand.class,
            RuntimeCommand.class,
            MarginCommand.class,
            SweepCommand.class,
            CampaignCommand.class,
            ReplayCommand.class
        },
        footer = "%nExit status: 0 passed, 1 failed, 2 bad input or usage, 3 no valid run.")
public final class Vcts {
    static final int PASSED = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int INVALID = 3;

    private Vcts() {}

    public static void main(String[] args) {
        // Results are read by scripts, so digits and separators must not follow the user's language.
        Locale.setDefault(Locale.ROOT);
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(execute(out, err, args));
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(new Vcts())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> explainUsage(problem, given.length == 0))
                .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    private static int explainUsage(CommandLine.ParameterException problem, boolean bare) {
        CommandLine command = problem.getCommandLine();
        if (bare) {
            command.usage(command.getErr());
        } else {
            command.getErr().println("vcts: " + problem.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
            command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    private static int explain(Exception failure, PrintWriter err) {
        if (failure instanceof InputException) {
            err.println("vcts: " + failure.getMessage());
            return BAD_INPUT;
        }
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        if (cause instanceof IOException io) {
            err.println("vcts: cannot write the results: " + TextFiles.reason(io));
        } else {
            err.println("vcts: internal error; please report it with the scenario.");
            failure.printStackTrace(err);
        }
        return INVALID;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "vcts " + Objects.requireNonNullElse(Vcts.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
