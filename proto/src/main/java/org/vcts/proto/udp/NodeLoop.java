package org.vcts.proto.udp;

import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.CycleTiming;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.RigFrame;

/**
 * Gives one node its cycles in real time, and keeps its link to the rig. A frame from the rig starts each cycle, except on
 * a model train, which keeps its own time. The owner passes in datagrams, and calls {@link #runIfDue} by the deadline.
 */
public final class NodeLoop {
    private static final double RIG_TIMEOUT_S = 2;

    private final Node node;
    private final Monitor monitor;
    private final Transmitter toRig;
    private final Refusals rigRefusals;
    private final Link<RigFrame> rig;
    private final boolean ownTime;
    private final long cycleNs;
    private final long frameTimeoutNs;
    private RigFrame newestFrame = RigFrame.getDefaultInstance();
    private @Nullable RigFrame unusedFrame;
    private long deadlineNs = System.nanoTime();

    public NodeLoop(NodeLaunch launch, Node node, Monitor monitor, Transmitter toRig) {
        this.node = node;
        this.monitor = monitor;
        this.toRig = toRig;
        LinkFactory links = new LinkFactory(launch.getNode(), launch.getKeysList(), new SecureRandom()::nextLong);
        links.reportAgesTo(monitor::delivered);
        rigRefusals = links.refusals();
        rig = links.initiator(Envelope.RIG, RigFrame.parser(), RIG_TIMEOUT_S);
        ownTime = launch.hasModel();
        frameTimeoutNs = Nanos.of(launch.getFrameTimeoutS());
        cycleNs = Nanos.of(
                launch.hasOnboard()
                        ? launch.getOnboard().getControl().getCycleS()
                        : launch.getTrackside().getCycleS());
    }

    public long deadlineNs() {
        return deadlineNs;
    }

    /** Whether the rig has sent a frame lately. */
    public boolean hearsRig() {
        return rig.isAlive(System.nanoTime());
    }

    public void take(UdpPort.Received received) {
        if (Envelope.sourceOf(received.bytes()) != Envelope.RIG) {
            node.receive(nodeClockNs(), received.bytes(), toRig);
            return;
        }
        Delivery<RigFrame> delivery = rig.receive(System.nanoTime(), received.bytes(), toRig);
        if (rig.justOpened()) {
            // The rig takes up a session with its first message. Waiting for the next deadline could outlast the
            // session.
            rig.send(System.nanoTime(), NodeFrame.getDefaultInstance(), toRig);
        }
        if (delivery == null) {
            return;
        }
        boolean wasRunning = isRunning();
        newestFrame = delivery.message();
        if (ownTime && isRunning()) {
            unusedFrame = newestFrame;
            // Half a cycle out of step with the rig, so that each cycle finds one new frame.
            deadlineNs = wasRunning ? deadlineNs : System.nanoTime() + cycleNs / 2;
        } else {
            cycle(newestFrame, received.atNs());
            deadlineNs = System.nanoTime() + frameTimeoutNs;
        }
    }

    public void runIfDue() {
        if (System.nanoTime() - deadlineNs < 0) {
            return;
        }
        if (isRunning()) {
            cycle(unusedFrame, deadlineNs);
            unusedFrame = null;
        } else {
            rig.send(System.nanoTime(), NodeFrame.getDefaultInstance(), toRig);
        }
        long nowNs = System.nanoTime();
        // Ticks that were missed are not made up for.
        deadlineNs = ownTime && isRunning()
                ? deadlineNs + ((nowNs - deadlineNs) / cycleNs + 1) * cycleNs
                : nowNs + frameTimeoutNs;
    }

    private void cycle(@Nullable RigFrame frame, long dueNs) {
        long startNs = System.nanoTime();
        NodeFrame.Builder answer =
                node.cycle(nodeClockNs(), frame, toRig).toBuilder().setRun(newestFrame.getRun());
        answer.setTiming(CycleTiming.newBuilder()
                .setWorkNs(System.nanoTime() - startNs)
                .setLateNs(startNs - dueNs)
                .setMissed(rig.missed()));
        NodeFrame whole = rigRefusals.report(answer);
        rig.send(System.nanoTime(), whole, toRig);
        if (isRunning()) {
            monitor.cycled(whole, cycleNs);
        }
    }

    private boolean isRunning() {
        return newestFrame.getRun() > 0 && !newestFrame.getRehearsal();
    }

    private long nodeClockNs() {
        return newestFrame.getRehearsal() ? newestFrame.getTimeNs() : System.nanoTime();
    }
}
