package org.vcts.proto.udp;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.vcts.proto.wire.NodeStep;

/**
 * Streams a node's journal to the rig from a thread of its own. If the rig does not keep up, steps are dropped and the
 * cycle goes on; the gap shows in their numbers.
 */
final class JournalPipe implements Consumer<NodeStep> {
    private static final int QUEUE_STEPS = 8192;

    private final BlockingQueue<NodeStep> queue = new ArrayBlockingQueue<>(QUEUE_STEPS);

    private JournalPipe() {}

    static JournalPipe to(OutputStream pipe) {
        JournalPipe journal = new JournalPipe();
        Thread writer = new Thread(() -> journal.drainInto(new BufferedOutputStream(pipe)), "journal");
        writer.setDaemon(true);
        writer.start();
        return journal;
    }

    @Override
    public void accept(NodeStep step) {
        queue.offer(step);
    }

    private void drainInto(OutputStream out) {
        try {
            while (true) {
                queue.take().writeDelimitedTo(out);
                if (queue.isEmpty()) {
                    out.flush();
                }
            }
        } catch (IOException | InterruptedException expected) {
            // The rig has gone, and this process is about to.
        }
    }
}
