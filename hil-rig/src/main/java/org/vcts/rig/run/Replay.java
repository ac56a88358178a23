package org.vcts.rig.run;

import com.google.protobuf.ByteString;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Signatures;
import org.vcts.proto.node.JournallingNode;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.rig.mcap.McapReader;
import org.vcts.rig.record.Recorder;

/** Feeds each node of a recording its inputs again, and compares its outputs bit for bit. */
public final class Replay implements McapReader.Listener {
    /** The recording has no keys. Any will do, since each datagram that was authentic is signed anew. */
    private static final ByteString STAND_IN_KEY = ByteString.copyFrom(new byte[32]);

    /**
     * What a replay found.
     *
     * @param whole false if the recording was cut short, or has gaps; it was then replayed as far as it goes
     * @param firstDifference the earliest, over all nodes
     */
    public record Result(
            boolean same,
            int nodes,
            long cycles,
            long receptions,
            boolean whole,
            @Nullable Difference firstDifference) {}

    /** The cycle counts from 0; for a reception it is the cycle that follows. */
    public record Difference(String node, long cycle, double timeS, String recorded, String replayed) {}

    private static final class Player {
        final Deque<Long> nonces = new ArrayDeque<>();
        final Signatures signatures;
        final Node node;
        NodeStep replayed = NodeStep.getDefaultInstance();
        long steps;
        long cycles;
        boolean stopped;

        Player(NodeLaunch launch) {
            signatures = new Signatures(launch.getKeysList());
            node = new JournallingNode(
                    launch,
                    Missions.factoryOf(launch),
                    () -> nonces.isEmpty() ? 0 : nonces.removeFirst(),
                    step -> replayed = step);
        }

        void play(NodeStep step) {
            nonces.addAll(step.getNoncesList());
            if (step.hasReceived()) {
                node.receive(step.getNowNs(), signatures.restore(step.getReceived()), datagram -> {});
            } else {
                node.cycle(step.getNowNs(), step.hasFrame() ? step.getFrame() : null, datagram -> {});
            }
            steps++;
        }
    }

    private final Map<Integer, Player> players = new HashMap<>();
    private boolean ours;
    private boolean gaps;
    private long cycles;
    private long receptions;
    private @Nullable Difference first;

    private Replay() {}

    /** Throws {@link IOException} if the stream is no recording, or is damaged. */
    public static Result of(InputStream recording) throws IOException {
        Replay replay = new Replay();
        boolean ended = McapReader.read(recording, replay);
        if (replay.cycles == 0) {
            throw new IOException("holds no whole cycle");
        }
        return new Result(
                replay.first == null,
                replay.players.size(),
                replay.cycles,
                replay.receptions,
                ended && !replay.gaps,
                replay.first);
    }

    @Override
    public void onMetadata(String name, Map<String, String> entries) throws IOException {
        if (name.equals(Recorder.METADATA)) {
            ours = Recorder.FORMAT.equals(entries.get("format"));
            if (!ours) {
                throw new IOException("its format is " + entries.get("format") + "; expected " + Recorder.FORMAT);
            }
        }
    }

    @Override
    public void onMessage(String topic, ByteBuffer payload) throws IOException {
        if (!ours) {
            throw new IOException("not a recording made by vcts");
        }
        try {
            if (topic.equals(Recorder.MISSION_TOPIC)) {
                NodeLaunch.Builder launch = NodeLaunch.parseFrom(payload).toBuilder();
                launch.getKeysBuilderList().forEach(key -> key.setKey(STAND_IN_KEY));
                players.put(launch.getNode(), new Player(launch.build()));
            } else if (topic.startsWith(Recorder.NODE_TOPICS)) {
                compare(
                        topic.substring(Recorder.NODE_TOPICS.length()).replaceFirst("/[a-z]*$", ""),
                        NodeStep.parseFrom(payload));
            }
        } catch (RuntimeException senseless) {
            throw new IOException("a message on " + topic + " makes no sense: " + senseless.getMessage(), senseless);
        }
    }

    private void compare(String name, NodeStep step) throws IOException {
        Player player = players.get(step.getNode());
        if (player == null) {
            throw new IOException("a step of " + name + " comes before its mission");
        }
        // After a gap or a difference the node's state is no longer the recorded one, so the rest would say nothing.
        if (!player.stopped && step.getIndex() != player.steps) {
            player.stopped = true;
            gaps = true;
        }
        if (player.stopped) {
            return;
        }
        player.play(step);
        if (!player.replayed.equals(step)) {
            player.stopped = true;
            double timeS = Nanos.toSeconds(step.getPlantNs());
            if (first == null || timeS < first.timeS()) {
                first = new Difference(
                        name,
                        player.cycles,
                        timeS,
                        linesOnlyIn(step, player.replayed),
                        linesOnlyIn(player.replayed, step));
            }
        }
        player.cycles += step.hasReceived() ? 0 : 1;
        cycles += step.hasReceived() ? 0 : 1;
        receptions += step.hasReceived() ? 1 : 0;
    }

    private static String linesOnlyIn(NodeStep step, NodeStep other) {
        List<String> others = linesOf(other);
        return linesOf(step).stream().filter(line -> !others.contains(line)).collect(Collectors.joining(", "));
    }

    private static List<String> linesOf(NodeStep step) {
        Stream<String> datagrams = step.getSentList().stream()
                .map(ByteString::toByteArray)
                .map(bytes -> "a datagram to node %d with hash %08x"
                        .formatted(Envelope.destinationOf(bytes), Arrays.hashCode(bytes)));
        return Stream.concat(
                        TextFormat.printer()
                                .printToString(step.toBuilder().clearSent())
                                .lines()
                                .map(String::strip),
                        datagrams)
                .toList();
    }
}
