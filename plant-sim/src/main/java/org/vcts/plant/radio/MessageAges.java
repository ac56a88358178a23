package org.vcts.plant.radio;

import java.util.HashMap;
import java.util.Map;

/** How old the newest datagram on each path gets before the next arrives. It shows loss and latency in one figure. */
final class MessageAges {
    /** A path that was not asked about for this long is watched afresh. */
    private static final long WATCH_ENDS_NS = 1_000_000_000;

    private static final class Path {
        long askedAtNs;
        long newestSentNs;
        long worstNs;

        /** The age that the message before had reached. It is held, so that a sound link shows a level and no sawtooth. */
        long lastPeakNs;

        long ageNs(long nowNs) {
            return Math.max(worstNs, nowNs - newestSentNs);
        }
    }

    private final Map<Integer, Path> paths = new HashMap<>();

    void arrived(int source, int destination, long sentNs, long nowNs) {
        Path path = paths.get(keyOf(source, destination));
        if (path != null) {
            path.worstNs = path.ageNs(nowNs);
            path.lastPeakNs = nowNs - path.newestSentNs;
            path.newestSentNs = Math.max(path.newestSentNs, sentNs);
        }
    }

    /** A path is watched from the first call on. */
    long takeWorstNs(int source, int destination, long nowNs) {
        Path path = paths.get(keyOf(source, destination));
        if (path == null || nowNs - path.askedAtNs > WATCH_ENDS_NS) {
            path = new Path();
            path.newestSentNs = nowNs;
            paths.put(keyOf(source, destination), path);
        }
        long worstNs = Math.max(path.lastPeakNs, path.ageNs(nowNs));
        path.worstNs = 0;
        path.askedAtNs = nowNs;
        return worstNs;
    }

    private static int keyOf(int source, int destination) {
        return source << Character.SIZE | destination;
    }
}
