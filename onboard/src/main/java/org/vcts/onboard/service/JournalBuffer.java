package org.vcts.onboard.service;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.vcts.proto.udp.Pieces;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.Piece;

/** Holds a run's journal until the rig has taken it. When it is full, steps are dropped and the cycle goes on. */
final class JournalBuffer implements Consumer<NodeStep> {
    private static final int MOST_BYTES = 4 << 20;

    private ByteString held = ByteString.EMPTY;
    private long heldFrom;

    @Override
    public void accept(NodeStep step) {
        if (held.size() < MOST_BYTES) {
            ByteString.Output bytes = ByteString.newOutput(step.getSerializedSize() + Integer.BYTES);
            try {
                step.writeDelimitedTo(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            held = held.concat(bytes.toByteString());
        }
    }

    void dropBefore(long offset) {
        int taken = (int) Math.max(0, Math.min(held.size(), offset - heldFrom));
        held = held.substring(taken);
        heldFrom += taken;
    }

    Piece pieceAt(long offset) {
        return Pieces.at(offset, held, heldFrom);
    }

    long bytes() {
        return heldFrom + held.size();
    }
}
