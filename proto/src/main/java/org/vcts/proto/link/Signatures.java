package org.vcts.proto.link;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.Reception;

/** Takes signatures off datagrams for a recording, and puts new ones on for its replay under other keys. */
public final class Signatures {
    private final Map<Integer, Signer> byPeer = new HashMap<>();

    /** Takes one node's keys. */
    public Signatures(List<PeerKey> keys) {
        keys.forEach(
                entry -> byPeer.put(entry.getPeer(), new Signer(entry.getKey().toByteArray())));
    }

    public static ByteString without(byte[] datagram) {
        return ByteString.copyFrom(
                datagram, 0, isSigned(datagram.length) ? datagram.length - Envelope.SIGNATURE_BYTES : datagram.length);
    }

    public Reception describe(byte[] datagram) {
        Signer signer = byPeer.get(Envelope.sourceOf(datagram));
        return Reception.newBuilder()
                .setDatagram(without(datagram))
                .setLength(datagram.length)
                .setAuthentic(signer != null && isSigned(datagram.length) && signer.verifies(datagram))
                .build();
    }

    /** The datagram again, signed with our key if it was authentic, and with zeros if it was not. */
    public byte[] restore(Reception reception) {
        int length = Math.max(0, Math.min(reception.getLength(), Envelope.MAX_DATAGRAM_BYTES + 1));
        byte[] datagram = Arrays.copyOf(reception.getDatagram().toByteArray(), length);
        Signer signer = byPeer.get(Envelope.sourceOf(datagram));
        if (reception.getAuthentic() && signer != null && isSigned(length)) {
            signer.sign(datagram);
        }
        return datagram;
    }

    private static boolean isSigned(int length) {
        return length >= Envelope.HEADER_BYTES + Envelope.SIGNATURE_BYTES;
    }
}
