package org.vcts.onboard.control.qp;

import org.vcts.proto.node.Monitor;

/** A monitor that also sees each problem before it is solved. The problem is refilled in place, so it must copy what it keeps. */
public interface ProblemWatcher extends Monitor {
    void posed(QuadraticProgram problem);
}
