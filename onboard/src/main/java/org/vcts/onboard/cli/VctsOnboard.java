package org.vcts.onboard.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line of the onboard package. */
@Command(
        name = "vcts-onboard",
        description = "The onboard unit of vcts.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = CommandLines.Version.class,
        subcommands = {
            ServeCommand.class,
            DoctorCommand.class,
            CalibrateCommand.class,
            ReplayCommand.class,
            BenchmarkCommand.class
        },
        footer = CommandLines.FOOTER)
public final class VctsOnboard {
    VctsOnboard() {}

    public static void main(String[] args) {
        CommandLines.exitWith(new VctsOnboard(), args);
    }
}
