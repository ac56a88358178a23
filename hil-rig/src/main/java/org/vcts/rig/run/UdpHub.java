package org.vcts.rig.run;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RigFrame;

/** The rig's end of the network: an authenticated link to each node, and the relay for their radio traffic. */
final class UdpHub {
    /** Generous: while processes start, an answer can take seconds. */
    private static final double LINK_TIMEOUT_S = 30;

    /** Takes what the nodes send. */
    interface Listener {
        Listener DEAF = new Listener() {};

        /** {@code missed} counts the node's datagrams that never came. */
        default void onFrame(int node, Delivery<NodeFrame> delivery, long missed) {}

        default void onRadio(byte[] datagram) {}
    }

    /** Sees each datagram that goes to a node, as anybody on the network could. */
    @FunctionalInterface
    interface Wiretap {
        void seen(int node, InetSocketAddress address, byte[] datagram);
    }

    private final UdpPort port;
    private final Wiretap tap;
    private final Consumer<UdpPort.Received> serviceReplies;
    private final Map<Integer, Link<NodeFrame>> links = new HashMap<>();
    private final Map<Integer, InetSocketAddress> addresses = new HashMap<>();

    UdpHub(
            UdpPort port,
            Missions missions,
            LongSupplier nonces,
            Wiretap tap,
            Consumer<UdpPort.Received> serviceReplies) {
        this.serviceReplies = serviceReplies;
        this.tap = tap;
        this.port = port;
        LinkFactory factory = new LinkFactory(Envelope.RIG, missions.keysOf(Envelope.RIG), nonces);
        for (int node = Envelope.TRACKSIDE; node < missions.nodeCount(); node++) {
            links.put(node, factory.responder(node, NodeFrame.parser(), LINK_TIMEOUT_S));
        }
    }

    boolean isComplete() {
        return addresses.size() == links.size();
    }

    void sendFrame(int node, RigFrame frame) {
        Objects.requireNonNull(links.get(node)).send(System.nanoTime(), frame, datagram -> relay(node, datagram));
    }

    void relay(int node, byte[] datagram) {
        InetSocketAddress address = addresses.get(node);
        if (address != null) {
            port.send(datagram, address);
            tap.seen(node, address, datagram);
        }
    }

    void pollFor(long timeNs, Listener listener) throws InterruptedException {
        for (long untilNs = System.nanoTime() + timeNs; System.nanoTime() - untilNs < 0; ) {
            poll(untilNs - System.nanoTime(), listener);
        }
    }

    /** Handles the next datagram; false if none came in time. */
    boolean poll(long waitNs, Listener listener) throws InterruptedException {
        UdpPort.Received received = port.poll(waitNs);
        if (received == null) {
            return false;
        }
        int source = Envelope.sourceOf(received.bytes());
        Link<NodeFrame> link = links.get(source);
        if (source == Envelope.SERVICE) {
            serviceReplies.accept(received);
        } else if (link != null && Envelope.destinationOf(received.bytes()) == Envelope.RIG) {
            Delivery<NodeFrame> delivery =
                    link.receive(received.atNs(), received.bytes(), reply -> port.send(reply, received.sender()));
            if (delivery != null) {
                // Only a datagram that is authentic and fresh may say where a node is.
                addresses.put(source, received.sender());
                listener.onFrame(source, delivery, link.missed());
            }
        } else if (received.sender().equals(addresses.get(source))) {
            listener.onRadio(received.bytes());
        }
        return true;
    }
}
