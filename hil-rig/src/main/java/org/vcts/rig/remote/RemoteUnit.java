package org.vcts.rig.remote;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.udp.Pieces;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.Assignment;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.ServiceReply;
import org.vcts.proto.wire.ServiceRequest;

/** The rig's end of the service link to one unit: it hands over the run, collects the journal and lets the unit go. */
public final class RemoteUnit {
    /** A unit does not answer a rig with the wrong key, so the two cannot be told apart. */
    public static final String WHEN_SILENT =
            "check there that the service runs, that 'listen' names this address, and that its key file was made with the rig's";

    private final BenchFile.Host host;
    private final InetSocketAddress address;
    private final Transmitter out;
    private final Link<ServiceReply> link;
    private final long run;
    private final ByteString assignment;
    private final Consumer<NodeStep> journal;
    private @Nullable ServiceReply newest;
    private ByteString unread = ByteString.EMPTY;
    private long journalTaken;
    private boolean released;

    /** With run 0 the unit is only asked whether it is there. */
    public RemoteUnit(
            BenchFile bench,
            BenchFile.Host host,
            UdpPort port,
            long run,
            Assignment assignment,
            Consumer<NodeStep> journal)
            throws IOException {
        this.host = host;
        this.run = run;
        this.assignment = assignment.toByteString();
        this.journal = journal;
        PeerKey key = PeerKey.newBuilder()
                .setPeer(Envelope.SERVICE)
                .setKey(bench.keyOf(KeyFile.RIG, host))
                .build();
        link = new LinkFactory(Envelope.RIG, List.of(key), new SecureRandom()::nextLong)
                .initiator(Envelope.SERVICE, ServiceReply.parser(), Pieces.SERVICE_TIMEOUT_S);
        try {
            InetSocketAddress resolved = Addresses.resolved(host.address());
            port.reach(resolved);
            address = resolved;
            out = datagram -> port.send(datagram, resolved);
        } catch (IOException e) {
            throw new IOException("cannot reach " + host.describe() + ": " + e.getMessage(), e);
        }
    }

    public BenchFile.Host host() {
        return host;
    }

    /** Says where things stand. It is called again and again, since any datagram may be lost. */
    public void ask() {
        ServiceRequest.Builder request = ServiceRequest.newBuilder()
                .setRun(run)
                .setJournalTaken(journalTaken)
                .setRelease(released);
        int taken = newest == null ? 0 : newest.getAssignmentTaken();
        if (taken < assignment.size() && !released && problem() == null) {
            request.setAssignmentBytes(assignment.size()).setAssignment(Pieces.at(taken, assignment, 0));
        }
        link.send(System.nanoTime(), request.build(), out);
    }

    /** Takes a datagram of the service link. Gives the bound on its round trip, or nothing if it is no reply of this unit. */
    public OptionalLong receive(UdpPort.Received received) {
        Delivery<ServiceReply> delivery =
                received.sender().equals(address) ? link.receive(System.nanoTime(), received.bytes(), out) : null;
        if (delivery != null && delivery.message().getRun() == run) {
            newest = delivery.message();
            collect(Pieces.newIn(newest.getJournal(), journalTaken));
        }
        if (link.justOpened() || (delivery != null && !isRunning() && !released && run != 0 && problem() == null)) {
            ask();
        }
        return delivery == null ? OptionalLong.empty() : OptionalLong.of(delivery.ageAtMostNs());
    }

    public boolean hasAnswered() {
        return newest != null;
    }

    /** Null while the unit reports none. */
    public @Nullable String problem() {
        return newest == null || newest.getProblem().isEmpty() ? null : newest.getProblem();
    }

    public void release() {
        released = true;
    }

    /** Whether the unit has ended the run, and all of its journal is here. */
    public boolean isDone() {
        return newest == null || (!newest.getRunning() && journalTaken >= newest.getJournalBytes());
    }

    private boolean isRunning() {
        return newest != null && newest.getRunning();
    }

    private void collect(ByteString more) {
        journalTaken += more.size();
        unread = unread.concat(more);
        try {
            while (!unread.isEmpty()) {
                InputStream bytes = unread.newInput();
                NodeStep step = NodeStep.parseDelimitedFrom(bytes);
                unread = unread.substring(unread.size() - bytes.available());
                journal.accept(step);
            }
        } catch (IOException expected) {
            // The rest of this step is in the next piece.
        }
    }
}
