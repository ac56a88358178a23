package org.vcts.proto.udp;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.JournallingNode;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.RigFrame;

/** Runs one node in real time, as a process of its own: it owns the socket and the clock that the node does without. */
public final class NodeProcess {
    private static final double RIG_TIMEOUT_S = 2;

    private final NodeLaunch launch;
    private final Node host;
    private final Refusals rigRefusals;
    private final UdpPort port;
    private final Transmitter toRig;
    private final SecureRandom nonces = new SecureRandom();
    private final Link<RigFrame> rig;

    private RigFrame newestFrame = RigFrame.getDefaultInstance();

    private NodeProcess(NodeLaunch launch, NodeFactory factory, UdpPort port) {
        this.launch = launch;

        this.port = port;
        InetSocketAddress rigAddress = UdpPort.onLoopback(launch.getRigPort());
        toRig = datagram -> port.send(datagram, rigAddress);
        LinkFactory links = new LinkFactory(launch.getNode(), launch.getKeysList(), nonces::nextLong);
        rigRefusals = links.refusals();
        rig = links.initiator(Envelope.RIG, RigFrame.parser(), RIG_TIMEOUT_S);
        // Standard output carries the journal, so anything that a user's law prints must go elsewhere.
        OutputStream pipe = System.out;
        System.setOut(System.err);
        host = launch.getJournal()
                ? new JournallingNode(launch, factory, nonces::nextLong, JournalPipe.to(pipe))
                : new NodeHost(launch, factory, nonces::nextLong);
    }

    /**
     * Reads a {@link NodeLaunch} from standard input and serves until that input ends. The system ends it when the rig
     * dies, however it dies, so no node outlives its rig.
     */
    public static void serve(NodeFactory factory) throws IOException, InterruptedException {
        NodeLaunch launch = NodeLaunch.parseDelimitedFrom(System.in);
        if (launch == null) {
            return;
        }
        Thread watcher = new Thread(NodeProcess::haltAtEndOfInput, "rig-watcher");
        watcher.setDaemon(true);
        watcher.start();
        try (UdpPort port = new UdpPort()) {
            new NodeProcess(launch, factory, port).run();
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

    private void run() throws InterruptedException {
        long frameTimeoutNs = Nanos.of(launch.getFrameTimeoutS());
        long deadlineNs = System.nanoTime();
        while (true) {
            UdpPort.Received received = port.poll(deadlineNs - System.nanoTime());
            boolean cycled = received != null && take(received.bytes());
            if (!cycled && System.nanoTime() - deadlineNs >= 0) {
                cycleWithoutFrame();
                cycled = true;
            }
            if (cycled) {
                deadlineNs = System.nanoTime() + frameTimeoutNs;
            }
        }
    }

    /** Whether the datagram started a cycle. */
    private boolean take(byte[] datagram) {
        if (Envelope.sourceOf(datagram) != Envelope.RIG) {
            host.receive(nodeClockNs(), datagram, toRig);
            return false;
        }
        Delivery<RigFrame> delivery = rig.receive(System.nanoTime(), datagram, toRig);
        if (delivery == null) {
            return false;
        }

        newestFrame = delivery.message();
        answer(host.cycle(nodeClockNs(), newestFrame, toRig));
        return true;
    }

    private void cycleWithoutFrame() {
        boolean running = newestFrame.getRun() > 0 && !newestFrame.getRehearsal();
        if (running) {
            answer(host.cycle(nodeClockNs(), null, toRig));
        } else {
            rig.send(System.nanoTime(), NodeFrame.getDefaultInstance(), toRig);
        }
    }

    private void answer(NodeFrame frame) {
        rig.send(System.nanoTime(), rigRefusals.report(frame.toBuilder().setRun(newestFrame.getRun())), toRig);
    }

    private long nodeClockNs() {
        return newestFrame.getRehearsal() ? newestFrame.getTimeNs() : System.nanoTime();
    }
}
