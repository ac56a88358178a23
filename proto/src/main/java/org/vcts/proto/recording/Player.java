package org.vcts.proto.recording;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Signatures;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** Gives one node the inputs of its recorded steps. */
public final class Player {
    private final Deque<Long> nonces = new ArrayDeque<>();
    private final Signatures signatures;
    private final Node node;

    /** The journal, if there is one, gets each step as it turns out now. */
    public Player(NodeLaunch launch, NodeFactory factory, @Nullable Consumer<NodeStep> journal) {
        signatures = new Signatures(launch.getKeysList());
        node = NodeHost.of(launch, factory, () -> nonces.isEmpty() ? 0 : nonces.removeFirst(), journal);
    }

    public void play(NodeStep step) {
        nonces.addAll(step.getNoncesList());
        if (step.hasReceived()) {
            node.receive(step.getNowNs(), signatures.restore(step.getReceived()), datagram -> {});
        } else {
            node.cycle(step.getNowNs(), step.hasFrame() ? step.getFrame() : null, datagram -> {});
        }
    }
}
