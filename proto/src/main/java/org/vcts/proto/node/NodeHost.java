package org.vcts.proto.node;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.RigFrame;

/** Keeps a node across runs, and plays the faults that the rig injects into it: a halt, a restart and a drifting clock. */
public final class NodeHost implements Node {
    private final NodeLaunch launch;
    private final NodeFactory factory;
    private final LongSupplier nonces;

    private Node node;
    private int run;
    private int restarts;
    private boolean halted;

    public NodeHost(NodeLaunch launch, NodeFactory factory, LongSupplier nonces) {
        this.launch = launch;
        this.factory = factory;
        this.nonces = nonces;
        node = boot();
    }

    /** Hosts the node, with a journal if there is somewhere to write one. */
    public static Node of(
            NodeLaunch launch, NodeFactory factory, LongSupplier nonces, @Nullable Consumer<NodeStep> journal) {
        return journal == null
                ? new NodeHost(launch, factory, nonces)
                : new JournallingNode(launch, factory, nonces, journal);
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        if (!halted) {
            node.receive(drifted(nowNs), datagram, radio);
        }
    }

    /** A halted node answers with an empty frame. */
    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        if (frame != null) {
            if (frame.getRun() != run || frame.getRestarts() != restarts) {
                node = boot();
            }
            run = frame.getRun();
            restarts = frame.getRestarts();
            halted = frame.getHalted();
        }
        NodeFrame answer = halted ? NodeFrame.getDefaultInstance() : node.cycle(drifted(nowNs), frame, radio);
        return restarts == 0 ? answer : answer.toBuilder().setRestarts(restarts).build();
    }

    private long drifted(long nowNs) {
        return nowNs + (long) (nowNs * launch.getClockDrift());
    }

    private Node boot() {
        return factory.create(launch, new LinkFactory(launch.getNode(), launch.getKeysList(), nonces));
    }
}
