package org.vcts.rig.dashboard;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.LastHttpContent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.output.Json;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.report.TrainChannel;

/**
 * The stream of server-sent events. The run only offers to a bounded queue; all else happens on the server's thread, which
 * writes to a browser only while that keeps up, and lets it skip what it has missed.
 */
final class Feed implements Consumer<Snapshot> {
    /** A minute, for the plots of a browser that comes late. */
    private static final int FRAMES_KEPT = 600;

    private static final int NOTES_KEPT = 500;

    record Frame(double timeS, List<Map<String, Double>> trains, List<Snapshot.PointsState> points) {}

    record Note(double timeS, String text) {}

    record End(String verdict, List<String> causes) {}

    /** The newest of a stream's messages, by their running numbers. */
    private static final class Backlog {
        final TreeMap<Long, String> messages = new TreeMap<>();
        final int kept;

        Backlog(int kept) {
            this.kept = kept;
        }

        void add(String kind, Record data) {
            messages.put(messages.isEmpty() ? 0 : messages.lastKey() + 1, message(kind, data));
            messages.headMap(messages.lastKey() - kept, true).clear();
        }

        /** Writes from that number on while the browser keeps up, and returns the number reached. */
        long writeTo(Channel browser, long from) {
            long next = from;
            for (Map.Entry<Long, String> message;
                    browser.isWritable() && (message = messages.ceilingEntry(next)) != null;
                    next = message.getKey() + 1) {
                write(browser, message.getValue());
            }
            return next;
        }
    }

    private static final class Viewer {
        final Channel channel;
        long nextFrame;
        long nextNote;

        Viewer(Channel channel) {
            this.channel = channel;
        }
    }

    private final BlockingQueue<Snapshot> fromRun = new ArrayBlockingQueue<>(FRAMES_KEPT);
    private final Backlog frames = new Backlog(FRAMES_KEPT);
    private final Backlog notes = new Backlog(NOTES_KEPT);
    private final List<Viewer> viewers = new ArrayList<>();
    private volatile @Nullable Snapshot newest;

    @Override
    public void accept(Snapshot snapshot) {
        newest = snapshot;
        fromRun.offer(snapshot);
    }

    /** Null unless the run is under way. */
    @Nullable
    Snapshot newest() {
        return newest;
    }

    void add(Channel browser) {
        viewers.add(new Viewer(browser));
    }

    void publish() {
        for (Snapshot snapshot; (snapshot = fromRun.poll()) != null; ) {
            double timeS = snapshot.timeS();
            frames.add(
                    "frame",
                    new Frame(
                            timeS,
                            snapshot.trains().stream().map(TrainChannel::allOf).toList(),
                            snapshot.points()));
            snapshot.notes().forEach(text -> notes.add("note", new Note(timeS, text)));
        }
        viewers.removeIf(viewer -> !viewer.channel.isActive());
        for (Viewer viewer : viewers) {
            viewer.nextNote = notes.writeTo(viewer.channel, viewer.nextNote);
            viewer.nextFrame = frames.writeTo(viewer.channel, viewer.nextFrame);
            viewer.channel.flush();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A browser that has gone needs no last word.
    void end(End end) {
        publish();
        newest = null;
        for (Viewer viewer : viewers) {
            write(viewer.channel, message("end", end));
            viewer.channel.writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT);
        }
        viewers.clear();
    }

    private static String message(String kind, Record data) {
        return "event: " + kind + "\ndata: " + Json.onOneLine(data) + "\n\n";
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the channel.
    private static void write(Channel browser, String message) {
        browser.write(new DefaultHttpContent(Unpooled.copiedBuffer(message, StandardCharsets.UTF_8)));
    }
}
