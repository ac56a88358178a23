package org.vcts.rig.emulation;

import java.nio.file.Path;
import org.vcts.onboard.pi.SystemClock;
import org.vcts.onboard.service.Units;
import org.vcts.proto.udp.NodeProcess;

/** An onboard unit whose pins lead to the rig's emulation. The argument is the header's socket. */
public final class EmulatedUnitMain {
    private EmulatedUnitMain() {}

    public static void main(String[] args) throws InterruptedException {
        NodeProcess.serve((launch, monitor, journal) -> Units.assemble(
                launch,
                monitor,
                journal,
                EmulatedBoard.on(
                        new HeaderClient(Path.of(args[0])),
                        EmulatedLayout.wiringFor(launch.getOnboard().getControl()),
                        new SystemClock())));
    }
}
