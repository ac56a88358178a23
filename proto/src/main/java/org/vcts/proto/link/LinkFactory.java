package org.vcts.proto.link;

import com.google.protobuf.ByteString;
import com.google.protobuf.Parser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.vcts.proto.wire.PeerKey;

/** Makes one node's links. They share its identity, its source of nonces and its count of refusals. */
public final class LinkFactory {
    /** Is told of each message that a link accepts. */
    @FunctionalInterface
    public interface AgeListener {
        void delivered(int peer, long ageAtMostNs);
    }

    private final int node;
    private final Map<Integer, ByteString> keys = new HashMap<>();
    private final LongSupplier nonces;
    private final Refusals refusals = new Refusals();
    private AgeListener ages = (peer, ageAtMostNs) -> {};

    /** @param nonces must be unpredictable wherever datagrams leave the process */
    public LinkFactory(int node, List<PeerKey> keys, LongSupplier nonces) {
        this.node = node;
        this.nonces = nonces;
        keys.forEach(entry -> this.keys.put(entry.getPeer(), entry.getKey()));
    }

    /** The end that asks for a session: a train towards the RBC, a follower towards its leader, a node to the rig. */
    public <M> Link<M> initiator(int peer, Parser<M> incoming, double timeoutS) {
        return new Link<>(this, peer, true, incoming, timeoutS);
    }

    public <M> Link<M> responder(int peer, Parser<M> incoming, double timeoutS) {
        return new Link<>(this, peer, false, incoming, timeoutS);
    }

    public Refusals refusals() {
        return refusals;
    }

    public void reportAgesTo(AgeListener listener) {
        ages = listener;
    }

    void delivered(int peer, long ageAtMostNs) {
        ages.delivered(peer, ageAtMostNs);
    }

    int node() {
        return node;
    }

    Signer signerFor(int peer) {
        ByteString key = keys.get(peer);
        if (key == null) {
            throw new IllegalArgumentException("node " + node + " has no key for node " + peer);
        }
        return new Signer(key.toByteArray());
    }

    /** Never 0, which stands for no nonce. */
    public long freshNonce() {
        return nonces.getAsLong() | 1;
    }
}
