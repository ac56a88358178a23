package org.vcts.rig.cli;

import java.io.PrintWriter;
import org.vcts.onboard.cli.BenchmarkCommand;
import org.vcts.onboard.cli.CommandLines;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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
    private Vcts() {}

    public static void main(String[] args) {
        CommandLines.exitWith(new Vcts(), args);
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        return CommandLines.execute(new Vcts(), out, err, args);
    }
}
