package org.vcts.rig.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.ConfigOption;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Setup;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what a scenario is run on. */
final class SetupOptions {
    @Option(
            names = "--mode",
            paramLabel = "MODE",
            description =
                    "lockstep (virtual time, the default), udp (real time, a process for each node), hil (controllers on other hosts) or track (model trains).")
    private String mode = Mode.LOCKSTEP.label();

    @Option(names = "--bench", paramLabel = "FILE", description = "For hil and track: which trains run on which hosts.")
    private @Nullable Path bench;

    @Option(
            names = "--emulate",
            description = "For track and lockstep: run the real drivers against emulated model trains.")
    private boolean emulate;

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description =
                    "In real time: serve the trackside's metrics here on loopback, and the trains' on the next ports.")
    private int metricsPort;

    Setup setup() {
        List<String> labels = Stream.of(Mode.values()).map(Mode::label).toList();
        refuse(!labels.contains(mode), "--mode: '" + mode + "' is unknown; expected " + Words.either(labels));
        Mode chosen = Mode.valueOf(mode.toUpperCase(Locale.ROOT));
        boolean realTrains = chosen == Mode.TRACK && !emulate;
        refuse(
                emulate && chosen != Mode.TRACK && chosen != Mode.LOCKSTEP,
                "--emulate: expected --mode track or lockstep");
        refuse(
                bench == null && chosen == Mode.HIL,
                "--mode hil: expected --bench FILE, which says which trains run on which hosts");
        refuse(
                bench != null && chosen != Mode.HIL && !realTrains,
                "--bench: expected --mode hil, or --mode track without --emulate");
        refuse(config.file() != null && !realTrains, "--config: expected --mode track without --emulate");
        refuse(
                metricsPort < 0 || metricsPort > Addresses.LAST_PORT,
                "--metrics-port: expected 1 to " + Addresses.LAST_PORT);
        refuse(metricsPort > 0 && chosen == Mode.LOCKSTEP, "--metrics-port: expected a mode in real time");
        return new Setup(
                chosen, emulate, bench == null ? BenchFile.NONE : BenchFile.read(bench), config.file(), metricsPort);
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new InputException(message);
        }
    }
}
