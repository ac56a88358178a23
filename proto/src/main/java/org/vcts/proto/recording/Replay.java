package org.vcts.proto.recording;

import com.google.protobuf.ByteString;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** Feeds each node of a recording its inputs again, and compares its outputs bit for bit. */
public final class Replay implements Recordings.Listener {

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

    private static final class Progress {
        final Player player;
        NodeStep replayed = NodeStep.getDefaultInstance();
        long steps;
        long cycles;
        boolean stopped;

        Progress(NodeLaunch launch, NodeFactory factory) {
            player = new Player(launch, factory, step -> replayed = step);
        }
    }

    private final Function<NodeLaunch, Optional<NodeFactory>> factories;
    private final Map<Integer, Progress> nodes = new HashMap<>();
    private final Set<Integer> passedOver = new HashSet<>();
    private boolean gaps;
    private long cycles;
    private long receptions;
    private @Nullable Difference first;

    private Replay(Function<NodeLaunch, Optional<NodeFactory>> factories) {
        this.factories = factories;
    }

    /** Passes over the nodes that have no factory. Throws {@link IOException} if the stream is no recording, or is damaged. */
    public static Result of(InputStream recording, Function<NodeLaunch, Optional<NodeFactory>> factories)
            throws IOException {
        Replay replay = new Replay(factories);
        boolean ended = Recordings.read(recording, replay);
        if (replay.cycles == 0) {
            throw new IOException("holds no whole cycle");
        }
        return new Result(
                replay.first == null,
                replay.nodes.size(),
                replay.cycles,
                replay.receptions,
                ended && !replay.gaps,
                replay.first);
    }

    @Override
    public void onMission(NodeLaunch launch) {
        factories
                .apply(launch)
                .ifPresentOrElse(
                        factory -> nodes.put(launch.getNode(), new Progress(launch, factory)),
                        () -> passedOver.add(launch.getNode()));
    }

    @Override
    public void onStep(String name, NodeStep step) throws IOException {
        if (passedOver.contains(step.getNode())) {
            return;
        }
        Progress node = nodes.get(step.getNode());
        if (node == null) {
            throw new IOException("a step of " + name + " comes before its mission");
        }
        // After a gap or a difference the node's state is no longer the recorded one, so the rest would say nothing.
        if (!node.stopped && step.getIndex() != node.steps) {
            node.stopped = true;
            gaps = true;
        }
        if (node.stopped) {
            return;
        }
        node.player.play(step);
        node.steps++;
        if (!node.replayed.equals(step)) {
            node.stopped = true;
            double timeS = Nanos.toSeconds(step.getPlantNs());
            if (first == null || timeS < first.timeS()) {
                first = new Difference(
                        name, node.cycles, timeS, linesOnlyIn(step, node.replayed), linesOnlyIn(node.replayed, step));
            }
        }
        node.cycles += step.hasReceived() ? 0 : 1;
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
