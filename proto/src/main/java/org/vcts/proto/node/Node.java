package org.vcts.proto.node;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RigFrame;

/**
 * A single-threaded state machine that is given the time and its inputs. It opens no socket, reads no clock and starts
 * no thread, so the same code runs in lockstep and in real time.
 */
public interface Node {
    /** Takes a radio datagram, which may be anything. */
    void receive(long nowNs, byte[] datagram, Transmitter radio);

    /**
     * Runs one cycle.
     *
     * @param frame null if the rig's frame did not come in time
     */
    NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio);
}
