package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.vcts.onboard.cli.BenchmarkCommand;
import org.vcts.onboard.cli.CommandLines;
import org.vcts.rig.experiment.Workers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The command line. */
@Command(
        name = "vcts",
        description = "A controller for virtually coupled trains, and the bench that judges it.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = CommandLines.Version.class,
        subcommands = {
            DemoCommand.class,
            ExamplesCommand.class,
            CheckCommand.class,
            SchemaCommand.class,
            RunCommand.class,
            RuntimeCommand.class,
            MarginCommand.class,
            SweepCommand.class,
            CampaignCommand.class,
            StudyCommand.class,
            PlanCommand.class,
            RigReplayCommand.class,
            KeygenCommand.class,
            RigDoctorCommand.class,
            RigCalibrateCommand.class,
            BenchmarkCommand.class
        },
        footer = CommandLines.FOOTER)
public final class Vcts {
    private final Workers workers;

    private Vcts(Workers workers) {
        this.workers = workers;
    }

    /** Public for the generator of shell completion. */
    public Vcts() {
        this(Workers.LOCAL);
    }

    public static void main(String[] args) {
        exitWith(Workers.LOCAL, args);
    }

    /** Runs a command, whose campaign or sweep goes to these workers. */
    public static void exitWith(Workers workers, String... args) {
        CommandLines.exitWith(new Vcts(workers), args);
    }

    static Workers workersOf(CommandSpec command) {
        return ((Vcts) command.root().userObject()).workers;
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        return CommandLines.execute(new Vcts(), out, err, args);
    }
}
