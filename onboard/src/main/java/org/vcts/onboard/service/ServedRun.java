package org.vcts.onboard.service;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.RunKeys;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.node.Node;
import org.vcts.proto.udp.NodeLoop;
import org.vcts.proto.udp.Pieces;
import org.vcts.proto.wire.Assignment;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.ServiceReply;
import org.vcts.proto.wire.ServiceRequest;

/** One run on a unit, from the first piece of its assignment to its release. */
final class ServedRun implements AutoCloseable {
    private static final int MOST_ASSIGNMENT_BYTES = 4 << 20;

    /** What stays the same from run to run. */
    record Surroundings(UnitConfig.Hardware hardware, KeyFile keys, Board.Source boards, Monitor monitor) {}

    private final long id;
    private final Surroundings unit;
    private final Transmitter toRig;
    private final JournalBuffer journal = new JournalBuffer();
    private ByteString assignment = ByteString.EMPTY;
    private @Nullable Board board;
    private @Nullable NodeLoop loop;
    private boolean ended;
    private String problem = "";

    ServedRun(long id, Surroundings unit, Transmitter toRig) {
        this.id = id;
        this.unit = unit;
        this.toRig = toRig;
    }

    long id() {
        return id;
    }

    /** Null unless the controller is running. */
    @Nullable
    NodeLoop loop() {
        return loop;
    }

    JournalBuffer journal() {
        return journal;
    }

    String problem() {
        return problem;
    }

    void take(ServiceRequest request) {
        journal.dropBefore(request.getJournalTaken());
        if (request.getRelease()) {
            close();
        } else if (!ended && loop == null) {
            assignment = assignment.concat(Pieces.newIn(request.getAssignment(), assignment.size()));
            if (assignment.size() > MOST_ASSIGNMENT_BYTES) {
                giveUp("the mission is larger than " + (MOST_ASSIGNMENT_BYTES >> 20) + " MB");
            } else if (assignment.size() == request.getAssignmentBytes()) {
                start();
            }
        }
    }

    ServiceReply.Builder status() {
        return ServiceReply.newBuilder()
                .setRun(id)
                .setAssignmentTaken(assignment.size())
                .setRunning(loop != null)
                .setProblem(problem)
                .setJournalBytes(journal.bytes());
    }

    void giveUp(String why) {
        problem = why;
        close();
    }

    /** Closing the board sets the duty to 0, drops the brake relay and ends the heartbeat. */
    @Override
    public void close() {
        ended = true;
        loop = null;
        if (board != null) {
            board.close();
            board = null;
        }
    }

    private void start() {
        try {
            NodeLaunch launch = withKeys(Assignment.parseFrom(assignment));
            if (launch.hasModel() && unit.hardware() != UnitConfig.Hardware.TRAIN) {
                throw new DeviceFault("it drives no train; expected 'hardware: train' in its configuration");
            }
            // A train's motor stays off in a run against the simulated plant.
            board = launch.hasModel() || unit.hardware() == UnitConfig.Hardware.BENCH
                    ? unit.boards().open()
                    : null;
            Node node = Units.assemble(launch, unit.monitor(), launch.getJournal() ? journal : null, board);
            loop = new NodeLoop(launch, node, unit.monitor(), toRig);
        } catch (IOException | RuntimeException e) {
            giveUp(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    private NodeLaunch withKeys(Assignment given) {
        NodeLaunch.Builder launch = given.getLaunch().toBuilder();
        for (int index = 0; index < launch.getKeysCount(); index++) {
            PeerKey.Builder peer = launch.getKeysBuilder(index);
            peer.setKey(
                    RunKeys.derive(unit.keys().keyFor(given.getKeyNames(index)), id, launch.getNode(), peer.getPeer()));
        }
        return launch.build();
    }
}
