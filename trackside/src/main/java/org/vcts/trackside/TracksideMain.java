package org.vcts.trackside;

import java.security.SecureRandom;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.udp.NodeProcess;
import org.vcts.trackside.rbc.RadioBlockCentre;

/** The trackside as a process of its own. */
public final class TracksideMain {
    private TracksideMain() {}

    public static void main(String[] args) throws InterruptedException {
        NodeProcess.serve((launch, monitor, journal) ->
                NodeHost.of(launch, monitor.watching(RadioBlockCentre::new), new SecureRandom()::nextLong, journal));
    }
}
