package org.vcts.proto.node;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Signatures;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.RigFrame;

/** Hosts a node and writes down every call of it, from the first frame that is no rehearsal. That is all a replay needs. */
public final class JournallingNode implements Node {
    private final int id;
    private final Signatures signatures;
    private final Consumer<NodeStep> journal;
    private final NodeHost host;

    private NodeStep.Builder step = NodeStep.newBuilder();
    private boolean started;
    private long index;
    private long plantAheadNs;

    public JournallingNode(NodeLaunch launch, NodeFactory factory, LongSupplier nonces, Consumer<NodeStep> journal) {
        id = launch.getNode();
        signatures = new Signatures(launch.getKeysList());
        this.journal = journal;
        host = new NodeHost(launch, factory, () -> noted(nonces.getAsLong()));
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        step = NodeStep.newBuilder().setReceived(signatures.describe(datagram));
        host.receive(nowNs, datagram, noting(radio));
        write(nowNs);
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        step = NodeStep.newBuilder();
        if (frame != null) {
            step.setFrame(frame);
            started |= !frame.getRehearsal();
            plantAheadNs = frame.getTimeNs() - nowNs;
        }
        NodeFrame answer = host.cycle(nowNs, frame, noting(radio));
        step.setAnswer(answer);
        write(nowNs);
        return answer;
    }

    private long noted(long nonce) {
        step.addNonces(nonce);
        return nonce;
    }

    private Transmitter noting(Transmitter radio) {
        return datagram -> {
            step.addSent(Signatures.without(datagram));
            radio.transmit(datagram);
        };
    }

    private void write(long nowNs) {
        if (started) {
            journal.accept(step.setNode(id)
                    .setIndex(index++)
                    .setNowNs(nowNs)
                    .setPlantNs(nowNs + plantAheadNs)
                    .build());
        }
    }
}
