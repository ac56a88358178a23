package org.vcts.proto.link;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RefusalCount;

/** Counts a node's dropped datagrams by cause. */
public final class Refusals {
    private final Map<Refusal, Long> counts = new EnumMap<>(Refusal.class);
    private @Nullable List<RefusalCount> onWire;

    public void add(Refusal cause) {
        counts.merge(cause, 1L, Long::sum);
        onWire = null;
    }

    /** Counts a datagram that is for none of the node's links. */
    public void addStray(byte[] datagram) {
        add(Envelope.sourceOf(datagram) < 0 ? Refusal.MALFORMED : Refusal.MISADDRESSED);
    }

    public long count(Refusal cause) {
        return counts.getOrDefault(cause, 0L);
    }

    /** Completes a node's answer with the counts. */
    public NodeFrame report(NodeFrame.Builder frame) {
        return (counts.isEmpty() ? frame : frame.addAllRefusals(toWire())).build();
    }

    private List<RefusalCount> toWire() {
        if (onWire == null) {
            onWire = counts.entrySet().stream()
                    .map(entry -> RefusalCount.newBuilder()
                            .setCause(entry.getKey().label())
                            .setCount(entry.getValue())
                            .build())
                    .toList();
        }
        return onWire;
    }
}
