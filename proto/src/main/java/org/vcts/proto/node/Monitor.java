package org.vcts.proto.node;

import org.vcts.proto.wire.NodeFrame;

/** Watches a node at work. The node says what it is doing; only the monitor reads a clock. */
public interface Monitor {
    Monitor NONE = new Monitor() {};

    /** The solver is a part of control. */
    enum Part {
        ESTIMATION,
        CONTROL,
        SOLVER,
        PROTECTION
    }

    default void start(Part part) {}

    default void stop(Part part) {}

    default void delivered(int peer, long ageAtMostNs) {}

    /** Takes the answer of each cycle that is no rehearsal, with its timing. */
    default void cycled(NodeFrame answer, long cycleNs) {}

    /** The same nodes, with their links reporting to this monitor. */
    default NodeFactory watching(NodeFactory factory) {
        return (launch, links) -> {
            links.reportAgesTo(this::delivered);
            return factory.create(launch, links);
        };
    }
}
