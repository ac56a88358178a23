package org.vcts.rig.record;

import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.mcap.McapWriter;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.PlantState;
import org.vcts.rig.scenario.Scenario;

/**
 * Writes {@code run.mcap} from a thread of its own. In real time, what does not fit into the queue is dropped and counted,
 * so a slow disk never delays a cycle. A failed write ends the recording, and not the run.
 */
public final class Recorder implements AutoCloseable {

    private static final int QUEUE_MESSAGES = 1 << 15;
    /** A crash loses at most about this much. */
    private static final long CHUNK_EVERY_NS = Nanos.of(1);

    private record Entry(String topic, long timeNs, Message message) {}

    private static final Entry END = new Entry("", 0, NodeStep.getDefaultInstance());

    private final BlockingQueue<Entry> queue = new ArrayBlockingQueue<>(QUEUE_MESSAGES);
    private final boolean realTime;
    private final Thread writer;
    private final AtomicLong dropped = new AtomicLong();
    private final List<String> nodeNames = new ArrayList<>();
    private final List<String> plantTopics;

    private volatile @Nullable String failure;
    private volatile @Nullable Scenario amended;

    /** Takes over the channel, and closes it in the end. */
    public Recorder(WritableByteChannel out, Scenario scenario, boolean realTime) {
        this.realTime = realTime;
        nodeNames.addAll(List.of("rig", "trackside"));
        scenario.trains().forEach(train -> nodeNames.add("train/" + train.id()));
        plantTopics =
                scenario.trains().stream().map(train -> "/plant/" + train.id()).toList();
        writer = new Thread(() -> drainInto(out, scenario), "recorder");
        writer.setDaemon(true);
        writer.start();
    }

    /** Notes what a node was told, and with whom it shares a key, but not the keys. */
    public void mission(NodeLaunch launch) {
        NodeLaunch.Builder keyless = launch.toBuilder();
        keyless.getKeysBuilderList().forEach(PeerKey.Builder::clearKey);
        add(new Entry(Recordings.MISSION_TOPIC, 0, keyless.build()));
    }

    /** The scenario was changed while it ran. The recording ends with its last form. */
    public void amend(Scenario changed) {
        amended = changed;
    }

    public void step(NodeStep step) {
        String topic =
                Recordings.NODE_TOPICS + nodeNames.get(step.getNode()) + (step.hasReceived() ? "/radio" : "/cycle");
        add(new Entry(topic, Math.max(0, step.getPlantNs()), step));
    }

    public void plant(int train, long timeNs, PlantState state) {
        add(new Entry(plantTopics.get(train), timeNs, state));
    }

    /** Why the recording is not whole; null if it is. Final once the recorder is closed. */
    public @Nullable String problem() {
        if (failure != null) {
            return "the recording is cut short: " + failure;
        }
        return dropped.get() == 0 ? null : "the recording lacks " + dropped.get() + " messages: the disk was too slow";
    }

    @Override
    public void close() {
        put(END);
        try {
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void add(Entry entry) {
        if (!realTime) {
            put(entry);
        } else if (!queue.offer(entry)) {
            dropped.incrementAndGet();
        }
    }

    private void put(Entry entry) {
        try {
            queue.put(entry);
        } catch (InterruptedException e) {
            dropped.incrementAndGet();
            Thread.currentThread().interrupt();
        }
    }

    private void drainInto(WritableByteChannel out, Scenario scenario) {
        boolean ended = false;
        try {
            try (out) {
                McapWriter file = new McapWriter(out, Recordings.FORMAT);
                describe(file, scenario);
                for (long chunkAtNs = System.nanoTime(); !ended; ) {
                    Entry entry = queue.take();
                    ended = END.equals(entry);
                    if (!ended) {
                        file.write(entry.topic(), entry.timeNs(), entry.message());
                    }
                    if (realTime && System.nanoTime() - chunkAtNs > CHUNK_EVERY_NS) {
                        file.closeChunk();
                        chunkAtNs = System.nanoTime();
                    }
                }
                Scenario last = amended;
                if (last != null) {
                    file.closeChunk();
                    describe(file, last);
                }
                file.finish();
            } catch (IOException e) {
                failure = TextFiles.reason(e);
            }
            while (!ended) {
                ended = END.equals(queue.take());
            }
        } catch (InterruptedException e) {
            failure = "interrupted";
        }
    }

    private static void describe(McapWriter file, Scenario scenario) throws IOException {
        file.metadata(
                Recordings.METADATA, Map.of("format", Recordings.FORMAT, "scenario", YamlText.of(scenario.asRun())));
    }
}
