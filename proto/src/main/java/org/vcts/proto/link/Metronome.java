package org.vcts.proto.link;

/** Says when something periodic is due, for a caller that looks once a cycle. */
public final class Metronome {
    private final long periodNs;
    private long nextNs = Long.MIN_VALUE;

    public Metronome(double periodS) {
        periodNs = Nanos.of(periodS);
    }

    /** True at the first call and then once a period. Beats that were missed are not made up for. */
    public boolean isDue(long nowNs) {
        if (nowNs < nextNs) {
            return false;
        }
        nextNs = nextNs + periodNs > nowNs ? nextNs + periodNs : nowNs + periodNs;
        return true;
    }
}
