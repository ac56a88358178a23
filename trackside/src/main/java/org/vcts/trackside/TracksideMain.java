package org.vcts.trackside;

import java.io.IOException;
import org.vcts.proto.udp.NodeProcess;
import org.vcts.trackside.rbc.RadioBlockCentre;

/** The trackside as a process of its own. */
public final class TracksideMain {
    private TracksideMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        NodeProcess.serve(RadioBlockCentre::new);
    }
}
