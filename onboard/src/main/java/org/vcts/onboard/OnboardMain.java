package org.vcts.onboard;

import java.nio.file.Path;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.pi.RaspberryPi;
import org.vcts.onboard.service.Units;
import org.vcts.proto.udp.NodeProcess;

/** The onboard unit as a child process of the rig. For a model train, the argument is its configuration file, if any. */
public final class OnboardMain {
    private OnboardMain() {}

    public static void main(String[] args) throws InterruptedException {
        NodeProcess.serve((launch, monitor, journal) -> Units.assemble(
                launch,
                monitor,
                journal,
                launch.hasModel()
                        ? new RaspberryPi(
                                        UnitConfig.find(args.length == 0 ? null : Path.of(args[0]))
                                                .wiring(),
                                        true)
                                .open()
                        : null));
    }
}
