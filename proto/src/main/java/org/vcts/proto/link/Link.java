package org.vcts.proto.link;

import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * One end of an authenticated session that carries periodic state: nothing is sent again, and the newest wins. It reads
 * no clock and opens no socket.
 *
 * <p>A session is named by a fresh nonce from each end. An end leaves its session only for one that includes a nonce
 * it has drawn and not yet used, so recorded traffic can neither be accepted again nor end a live session.
 *
 * @param <M> the message that the peer sends
 */
public final class Link<M> {
    /** Two clocks run apart by at most this share. */
    public static final double CLOCK_DRIFT = 0.002;

    private final LinkFactory node;
    private final int peer;
    private final boolean initiator;
    private final Parser<M> incoming;
    private final Signer signer;
    private final long timeoutNs;

    private long unusedNonce;
    private long initiatorNonce;
    private long responderNonce;
    private long sentSequence;
    private long acceptedSequence;
    private long acceptedAtNs;
    private long acceptedPeerTimeNs;
    private boolean heard;
    private long heardAtNs;
    private boolean justOpened;
    private long missed;

    Link(LinkFactory node, int peer, boolean initiator, Parser<M> incoming, double timeoutS) {
        this.node = node;
        this.peer = peer;
        this.initiator = initiator;
        this.incoming = incoming;
        signer = node.signerFor(peer);
        timeoutNs = Nanos.of(timeoutS);
        unusedNonce = node.freshNonce();
    }

    public int peer() {
        return peer;
    }

    /** Whether the peer has sent a message within the time-out. */
    public boolean isAlive(long nowNs) {
        return heard && nowNs - heardAtNs <= timeoutNs;
    }

    /** How many of the peer's datagrams have not come, as far as later ones show. */
    public long missed() {
        return missed;
    }

    /** Whether a session has opened and nothing has been sent in it yet: the moment to send without waiting. */
    public boolean justOpened() {
        return justOpened;
    }

    /** Sends in the session, if there is one. An initiator that hears nothing also asks for a new session. */
    public void send(long nowNs, MessageLite message, Transmitter out) {
        boolean open = responderNonce != 0;
        if (initiator && (!open || isQuiet(nowNs))) {
            out.transmit(seal(envelope(Envelope.HELLO, unusedNonce, 0, nowNs, 0, 0), null));
        }
        if (open) {
            long heldNs = nowNs - acceptedAtNs;
            out.transmit(seal(
                    envelope(Envelope.DATA, initiatorNonce, responderNonce, nowNs, acceptedPeerTimeNs, heldNs),
                    message));
        }
        justOpened = false;
    }

    /** The message in the datagram; null if it was refused or only served to open a session. */
    public @Nullable Delivery<M> receive(long nowNs, byte[] datagram, Transmitter out) {
        Refusal fault = faultOf(datagram);
        if (fault != null) {
            return refuse(fault);
        }
        Envelope envelope = Envelope.read(datagram);
        if (envelope.kind() == Envelope.DATA) {
            return receiveData(nowNs, envelope, datagram);
        }
        if (envelope.kind() == Envelope.HELLO && !initiator) {
            out.transmit(seal(
                    envelope(Envelope.WELCOME, envelope.initiatorNonce(), unusedNonce, nowNs, envelope.sentAtNs(), 0),
                    null));
            return null;
        }
        if (envelope.kind() != Envelope.WELCOME || !initiator) {
            return refuse(Refusal.MALFORMED);
        }
        if (envelope.initiatorNonce() != unusedNonce) {
            return refuse(Refusal.WRONG_SESSION);
        }
        // If messages have come again meanwhile, the old session is alive and a new one would only interrupt it.
        if (responderNonce == 0 || isQuiet(nowNs)) {
            open(envelope);
            accept(nowNs, envelope);
        }
        return null;
    }

    /** Counts a delivered message whose content the caller could not use. */
    public void refuseContent() {
        node.refusals().add(Refusal.BAD_CONTENT);
    }

    private @Nullable Refusal faultOf(byte[] datagram) {
        if (datagram.length < Envelope.HEADER_BYTES + Envelope.SIGNATURE_BYTES
                || datagram.length > Envelope.MAX_DATAGRAM_BYTES) {
            return Refusal.MALFORMED;
        }
        if (datagram[0] != Envelope.VERSION) {
            return Refusal.WRONG_VERSION;
        }
        if (Envelope.sourceOf(datagram) != peer || Envelope.destinationOf(datagram) != node.node()) {
            return Refusal.MISADDRESSED;
        }
        return signer.verifies(datagram) ? null : Refusal.BAD_SIGNATURE;
    }

    private @Nullable Delivery<M> receiveData(long nowNs, Envelope envelope, byte[] datagram) {
        boolean opens = !initiator && envelope.responderNonce() == unusedNonce;
        boolean inSession = responderNonce != 0
                && envelope.initiatorNonce() == initiatorNonce
                && envelope.responderNonce() == responderNonce;
        if (!opens && !inSession) {
            return refuse(Refusal.WRONG_SESSION);
        }
        if (!opens && envelope.sequence() <= acceptedSequence) {
            return refuse(Refusal.OUT_OF_SEQUENCE);
        }
        // The peer built this datagram after our echoed stamp had reached it, and after holding that stamp.
        long ageAtMostNs = nowNs - envelope.echoNs() - (long) (envelope.echoHeldNs() * (1 - CLOCK_DRIFT));
        if (ageAtMostNs > timeoutNs + (long) (envelope.echoHeldNs() * 2 * CLOCK_DRIFT)) {
            return refuse(Refusal.TOO_OLD);
        }
        M message;
        try {
            int payloadBytes = datagram.length - Envelope.HEADER_BYTES - Envelope.SIGNATURE_BYTES;
            message = incoming.parseFrom(datagram, Envelope.HEADER_BYTES, payloadBytes);
        } catch (InvalidProtocolBufferException e) {
            return refuse(Refusal.BAD_CONTENT);
        }
        if (opens) {
            open(envelope);
        } else {
            missed += envelope.sequence() - acceptedSequence - 1;
        }
        accept(nowNs, envelope);
        heard = true;
        heardAtNs = nowNs;
        node.delivered(peer, Math.max(0, ageAtMostNs));
        return new Delivery<>(message, envelope.sentAtNs(), Math.max(0, ageAtMostNs));
    }

    /** Well before the link counts as lost, so that a peer that has restarted is found again in time. */
    private boolean isQuiet(long nowNs) {
        return nowNs - acceptedAtNs > timeoutNs / 3;
    }

    private void open(Envelope envelope) {
        initiatorNonce = envelope.initiatorNonce();
        responderNonce = envelope.responderNonce();
        unusedNonce = node.freshNonce();
        justOpened = true;
    }

    private void accept(long nowNs, Envelope envelope) {
        acceptedSequence = envelope.sequence();
        acceptedAtNs = nowNs;
        acceptedPeerTimeNs = envelope.sentAtNs();
    }

    private @Nullable Delivery<M> refuse(Refusal cause) {
        node.refusals().add(cause);
        return null;
    }

    private Envelope envelope(byte kind, long ofInitiator, long ofResponder, long nowNs, long echoNs, long heldNs) {
        return new Envelope(kind, node.node(), peer, ofInitiator, ofResponder, ++sentSequence, nowNs, echoNs, heldNs);
    }

    private byte[] seal(Envelope envelope, @Nullable MessageLite message) {
        int payloadBytes = message == null ? 0 : message.getSerializedSize();
        byte[] datagram = new byte[Envelope.HEADER_BYTES + payloadBytes + Envelope.SIGNATURE_BYTES];
        envelope.write(datagram);
        if (message != null) {
            try {
                message.writeTo(CodedOutputStream.newInstance(datagram, Envelope.HEADER_BYTES, payloadBytes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        signer.sign(datagram);
        return datagram;
    }
}
