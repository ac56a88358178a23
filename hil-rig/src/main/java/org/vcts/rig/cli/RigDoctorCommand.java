package org.vcts.rig.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.cli.DoctorCommand;
import org.vcts.onboard.doctor.Doctor;
import org.vcts.onboard.pi.Check;
import org.vcts.rig.remote.BenchDoctor;
import org.vcts.rig.remote.BenchFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "doctor")
final class RigDoctorCommand extends DoctorCommand {
    @Option(
            names = "--bench",
            paramLabel = "FILE",
            description = "Check this machine as a rig: its keys, and the link to each unit.")
    private @Nullable Path bench;

    @Mixin
    private EmulationOption emulation;

    @Override
    protected List<Check> examine() throws InterruptedException {
        if (bench != null) {
            return BenchDoctor.examine(BenchFile.read(bench));
        }
        return emulation.isChosen()
                ? Stream.concat(
                                Stream.of(Check.passed("hardware", "emulated")),
                                Doctor.parts(emulation.boards()).stream())
                        .toList()
                : super.examine();
    }
}
