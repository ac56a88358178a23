package org.vcts.onboard;

import java.io.IOException;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.proto.udp.NodeProcess;

/** The onboard unit as a process of its own. */
public final class OnboardMain {
    private OnboardMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        NodeProcess.serve(OnboardUnit::new);
    }
}
