package org.vcts.proto.udp;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.InputException;
import org.vcts.proto.metrics.MetricsEndpoint;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** Runs one node as a child process of the rig: it owns the socket and the clock that the node does without. */
public final class NodeProcess {
    private static final int CANNOT_START = 3;

    /** Puts together the node of a launch, with whatever drivers it needs. */
    @FunctionalInterface
    public interface Assembly {
        /** The journal is null if none is kept. An exception says what is missing. */
        Node assemble(NodeLaunch launch, Monitor monitor, @Nullable Consumer<NodeStep> journal) throws IOException;
    }

    private NodeProcess() {}

    /**
     * Reads a {@link NodeLaunch} from standard input and serves until that input ends. The system ends it when the rig
     * dies, however it dies, so no node outlives its rig.
     */
    public static void serve(Assembly assembly) throws InterruptedException {
        try {
            NodeLaunch launch = NodeLaunch.parseDelimitedFrom(System.in);
            if (launch != null) {
                Thread watcher = new Thread(NodeProcess::haltAtEndOfInput, "rig-watcher");
                watcher.setDaemon(true);
                watcher.start();
                run(launch, assembly);
            }
        } catch (IOException | InputException e) {
            System.err.println("vcts: " + e.getMessage());
            Runtime.getRuntime().halt(CANNOT_START);
        }
    }

    private static void run(NodeLaunch launch, Assembly assembly) throws IOException, InterruptedException {
        // Standard output carries the journal, so anything that a user's law prints must go elsewhere.
        OutputStream pipe = System.out;
        System.setOut(System.err);
        try (UdpPort port = new UdpPort();
                MetricsEndpoint metrics = launch.getMetricsPort() == 0
                        ? null
                        : new MetricsEndpoint(UdpPort.onLoopback(launch.getMetricsPort()))) {
            Monitor monitor = metrics == null ? Monitor.NONE : metrics.monitor();
            Node node = assembly.assemble(launch, monitor, launch.getJournal() ? JournalPipe.to(pipe) : null);
            InetSocketAddress rig = UdpPort.onLoopback(launch.getRigPort());
            NodeLoop loop = new NodeLoop(launch, node, monitor, datagram -> port.send(datagram, rig));
            while (true) {
                UdpPort.Received received = port.poll(loop.deadlineNs() - System.nanoTime());
                if (received != null) {
                    loop.take(received);
                }
                loop.runIfDue();
            }
        }
    }

    private static void haltAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            Runtime.getRuntime().halt(1);
        }
        Runtime.getRuntime().halt(0);
    }
}
