package org.vcts.proto.link;

/** Clocks count whole nanoseconds, so that they add up exactly; physics is in seconds. */
public final class Nanos {
    private Nanos() {}

    public static long of(double seconds) {
        return Math.round(seconds * 1e9);
    }

    public static double toSeconds(long nanos) {
        return nanos / 1e9;
    }
}
