package org.vcts.proto.udp;

import com.google.protobuf.ByteString;
import org.vcts.proto.wire.Piece;

/** Cuts a stream of bytes for the service link. */
public final class Pieces {
    /** With its headers a piece fits one Ethernet frame, so losing a fragment cannot lose more. */
    public static final int BYTES = 1200;

    /** The port at which a unit listens unless it is told otherwise. */
    public static final int SERVICE_PORT = 7450;

    /** Generous, for a unit that is loading its classes. */
    public static final double SERVICE_TIMEOUT_S = 5;

    private Pieces() {}

    /** The piece that starts at {@code offset}, of bytes that themselves start at {@code heldFrom}. */
    public static Piece at(long offset, ByteString held, long heldFrom) {
        int from = (int) Math.max(0, Math.min(held.size(), offset - heldFrom));
        return Piece.newBuilder()
                .setOffset(heldFrom + from)
                .setContent(held.substring(from, Math.min(held.size(), from + BYTES)))
                .build();
    }

    /** What the piece adds for a receiver that has the first {@code taken} bytes; nothing if it would leave a hole. */
    public static ByteString newIn(Piece piece, long taken) {
        long known = taken - piece.getOffset();
        return known < 0 || known > piece.getContent().size()
                ? ByteString.EMPTY
                : piece.getContent().substring((int) known);
    }
}
