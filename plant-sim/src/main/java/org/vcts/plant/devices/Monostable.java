package org.vcts.plant.devices;

import org.vcts.proto.link.Nanos;

/** A 74HC423 as a watchdog: each rising edge keeps its output high for one pulse, unless it is held clear. */
final class Monostable {
    private final long pulseNs;
    private boolean input;
    private boolean cleared;
    private long highUntilNs;

    Monostable(double pulseS) {
        pulseNs = Nanos.of(pulseS);
    }

    void setInput(long nowNs, boolean high) {
        if (high && !input && !cleared) {
            highUntilNs = nowNs + pulseNs;
        }
        input = high;
    }

    void setCleared(boolean held) {
        cleared = held;
        highUntilNs = held ? 0 : highUntilNs;
    }

    boolean isHigh(long nowNs) {
        return nowNs < highUntilNs;
    }
}
