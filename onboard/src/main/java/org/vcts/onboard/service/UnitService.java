package org.vcts.onboard.service;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.hardware.Board;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.metrics.MetricsEndpoint;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.udp.NodeLoop;
import org.vcts.proto.udp.Pieces;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.ServiceReply;
import org.vcts.proto.wire.ServiceRequest;

/** An onboard unit that waits for a rig and serves run after run, all on one thread. */
public final class UnitService implements AutoCloseable {
    /** A rig that is silent for this long has gone. The train has braked long before. */
    private static final long ABANDONED_NS = Nanos.of(30);

    private static final long IDLE_POLL_NS = Nanos.of(0.5);

    /** Several times what one cycle adds to the journal, so that a backlog drains. */
    private static final int PIECES_PER_REPLY = 4;

    private final UdpPort port;
    private final @Nullable MetricsEndpoint metrics;
    private final ServedRun.Surroundings unit;
    private final Link<ServiceRequest> rig;
    private final Consumer<String> log;
    private @Nullable ServedRun run;
    private long askedAtNs;

    public UnitService(UnitConfig config, Board.Source boards, Consumer<String> log) throws IOException {
        this.log = log;
        KeyFile keys = KeyFile.read(config.keys());
        PeerKey rigKey = PeerKey.newBuilder()
                .setPeer(Envelope.RIG)
                .setKey(keys.keyFor(KeyFile.RIG))
                .build();
        rig = new LinkFactory(Envelope.SERVICE, List.of(rigKey), new SecureRandom()::nextLong)
                .responder(Envelope.RIG, ServiceRequest.parser(), Pieces.SERVICE_TIMEOUT_S);
        port = new UdpPort(Addresses.resolved(config.listen()));
        try {
            metrics = config.metrics() == null ? null : new MetricsEndpoint(Addresses.resolved(config.metrics()));
        } catch (IOException e) {
            port.close();
            throw e;
        }
        unit = new ServedRun.Surroundings(
                config.hardware(), keys, boards, metrics == null ? Monitor.NONE : metrics.monitor());
        log.accept("%s waits for a rig on %s, port %d"
                .formatted(keys.node(), config.listen().getHostString(), port()));
    }

    public int port() {
        return port.port();
    }

    /** 0 if there is no endpoint. */
    public int metricsPort() {
        return metrics == null ? 0 : metrics.port();
    }

    /** Ends only when the thread is interrupted. */
    public void serve() throws InterruptedException {
        while (true) {
            NodeLoop loop = loop();
            UdpPort.Received received = port.poll(loop == null ? IDLE_POLL_NS : loop.deadlineNs() - System.nanoTime());
            if (received != null && Envelope.destinationOf(received.bytes()) == Envelope.SERVICE) {
                answer(received);
            } else if (received != null && loop != null) {
                loop.take(received);
            }
            loop = loop();
            if (run != null && loop != null) {
                loop.runIfDue();
                if (!loop.hearsRig() && System.nanoTime() - askedAtNs > ABANDONED_NS) {
                    run.giveUp("the rig fell silent");
                    log.accept("run abandoned: " + run.problem());
                }
            }
        }
    }

    @Override
    public void close() {
        if (run != null) {
            run.close();
        }
        if (metrics != null) {
            metrics.close();
        }
        port.close();
    }

    private @Nullable NodeLoop loop() {
        return run == null ? null : run.loop();
    }

    private void answer(UdpPort.Received received) {
        Transmitter back = datagram -> port.send(datagram, received.sender());
        Delivery<ServiceRequest> delivery = rig.receive(System.nanoTime(), received.bytes(), back);
        if (delivery == null) {
            return;
        }
        ServiceRequest request = delivery.message();
        ServedRun asked = runFor(request, back);
        if (asked == null) {
            rig.send(
                    System.nanoTime(),
                    ServiceReply.newBuilder()
                            .setRun(request.getRun())
                            .setProblem(
                                    isBusy()
                                            ? "it is in another rig's run"
                                            : request.getRun() == 0 ? "" : "it has restarted")
                            .build(),
                    back);
            return;
        }
        take(asked, request);
        long offset = request.getJournalTaken();
        for (int piece = 0;
                piece == 0
                        || (piece < PIECES_PER_REPLY && offset < asked.journal().bytes());
                piece++) {
            rig.send(
                    System.nanoTime(),
                    asked.status().setJournal(asked.journal().pieceAt(offset)).build(),
                    back);
            offset += Pieces.BYTES;
        }
    }

    private void take(ServedRun asked, ServiceRequest request) {
        boolean wasRunning = asked.loop() != null;
        boolean wasSound = asked.problem().isEmpty();
        asked.take(request);
        askedAtNs = System.nanoTime();
        if (wasSound && !asked.problem().isEmpty()) {
            log.accept("run refused: " + asked.problem());
        } else if (wasRunning != (asked.loop() != null)) {
            log.accept(wasRunning ? "run ended" : "run started");
        }
    }

    /** The run that the request is about, begun now if need be; null if there can be none. */
    private @Nullable ServedRun runFor(ServiceRequest request, Transmitter back) {
        if (run != null && run.id() == request.getRun()) {
            return run;
        }
        // A unit that has restarted must not take up a run again: its train is no longer at the start.
        boolean begins = request.getRun() != 0
                && request.hasAssignment()
                && request.getAssignment().getOffset() == 0;
        if (!begins || isBusy()) {
            return null;
        }
        if (run != null) {
            run.close();
        }
        run = new ServedRun(request.getRun(), unit, back);
        return run;
    }

    private boolean isBusy() {
        NodeLoop loop = loop();
        return loop != null && loop.hearsRig();
    }
}
