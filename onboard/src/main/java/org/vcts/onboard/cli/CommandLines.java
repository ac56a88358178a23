package org.vcts.onboard.cli;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.Value;
import picocli.CommandLine;

/** What {@code vcts} and {@code vcts-onboard} share: exit status, and errors as words. */
public final class CommandLines {
    public static final int PASSED = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int INVALID = 3;
    public static final String FOOTER = "%nExit status: 0 passed, 1 failed, 2 bad input or usage, 3 no valid run.";

    private CommandLines() {}

    public static void exitWith(Object command, String... args) {
        // Results are read by scripts, so digits and separators must not follow the user's language.
        Locale.setDefault(Locale.ROOT);
        PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        System.exit(execute(command, out, err, args));
    }

    public static int execute(Object command, PrintWriter out, PrintWriter err, String... args) {
        int status = new CommandLine(command)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> explainUsage(problem, given.length == 0))
                .setExecutionExceptionHandler((failure, failed, parsed) -> explain(failure, err))
                .execute(args);
        out.flush();
        err.flush();
        return status;
    }

    /** The value of an option, in SI units. */
    public static double quantity(String option, String text, Measure measure) {
        return measure.read(new Value.Scalar(text, new Location(option, 0)), "");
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
        Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        if (cause instanceof InputException || cause instanceof DeviceFault) {
            err.println("vcts: " + cause.getMessage());
        } else if (cause instanceof IOException io) {
            err.println("vcts: cannot write the results: " + TextFiles.reason(io));
        } else {
            err.println("vcts: internal error; please report it with the scenario.");
            failure.printStackTrace(err);
        }
        return cause instanceof InputException ? BAD_INPUT : INVALID;
    }

    /** From the jar's manifest. */
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "vcts "
                        + Objects.requireNonNullElse(
                                Version.class.getPackage().getImplementationVersion(), "(unpackaged)")
            };
        }
    }
}
