package org.vcts.onboard.hardware;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Sees the magnets between the rails. Pi4J's thread stamps the edges, and the control loop takes them. */
public final class HallSwitch {
    /** A switch that chatters must not fill the heap. */
    private static final int MOST_WAITING = 64;

    public record Edge(long atNs, boolean entering) {}

    private final Deque<Edge> edges = new ArrayDeque<>();

    public HallSwitch(Board board) throws DeviceFault {
        BoardClock clock = board.clock();
        board.input("hall switch", board.wiring().pins().hall())
                .addListener(
                        change -> add(new Edge(clock.nowNs(), change.state().isLow())));
    }

    /** The oldest edge that came no later than this; null if there is none. */
    public synchronized @Nullable Edge next(long untilNs) {
        Edge oldest = edges.peekFirst();
        return oldest == null || oldest.atNs() - untilNs > 0 ? null : edges.removeFirst();
    }

    private synchronized void add(Edge edge) {
        if (edges.size() == MOST_WAITING) {
            edges.clear();
        }
        edges.addLast(edge);
    }
}
