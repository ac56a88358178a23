package org.vcts.proto.link;

import java.nio.ByteBuffer;

/**
 * The fixed header before a datagram's payload. docs/protocol.md has the layout.
 *
 * @param initiatorNonce with {@code responderNonce}, names the session
 * @param sentAtNs on the sender's clock
 * @param echoNs the newest {@code sentAtNs} that the sender has accepted from the receiver
 * @param echoHeldNs how long ago the sender accepted it
 */
public record Envelope(
        byte kind,
        int source,
        int destination,
        long initiatorNonce,
        long responderNonce,
        long sequence,
        long sentAtNs,
        long echoNs,
        long echoHeldNs) {
    /** Node id of the rig, which stands for the plant. */
    public static final int RIG = 0;
    /** Node id of the radio block centre. Trains take the ids above it. */
    public static final int TRACKSIDE = 1;

    /** What a unit on another host is called on its service link, since its node id changes from run to run. */
    public static final int SERVICE = 0xFFFF;

    public static final int MAX_DATAGRAM_BYTES = 32 * 1024;

    static final byte VERSION = 1;
    static final byte HELLO = 1;
    static final byte WELCOME = 2;
    static final byte DATA = 3;
    static final int HEADER_BYTES = 54;
    static final int SIGNATURE_BYTES = 16;

    /** The claimed sender, or -1 if the datagram is too short to name one. Good for routing only: it is unchecked. */
    public static int sourceOf(byte[] datagram) {
        return nodeAt(datagram, 2);
    }

    /** The claimed receiver; see {@link #sourceOf}. */
    public static int destinationOf(byte[] datagram) {
        return nodeAt(datagram, 4);
    }

    static Envelope read(byte[] datagram) {
        ByteBuffer header = ByteBuffer.wrap(datagram).position(1);
        return new Envelope(
                header.get(),
                header.getChar(),
                header.getChar(),
                header.getLong(),
                header.getLong(),
                header.getLong(),
                header.getLong(),
                header.getLong(),
                header.getLong());
    }

    void write(byte[] datagram) {
        ByteBuffer.wrap(datagram)
                .put(VERSION)
                .put(kind)
                .putChar((char) source)
                .putChar((char) destination)
                .putLong(initiatorNonce)
                .putLong(responderNonce)
                .putLong(sequence)
                .putLong(sentAtNs)
                .putLong(echoNs)
                .putLong(echoHeldNs);
    }

    private static int nodeAt(byte[] datagram, int index) {
        return datagram.length < HEADER_BYTES ? -1 : ByteBuffer.wrap(datagram).getChar(index);
    }
}
