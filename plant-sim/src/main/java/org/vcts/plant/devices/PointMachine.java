package org.vcts.plant.devices;

import org.vcts.proto.link.Nanos;

/** One set of points. It moves whenever it is told to, whatever stands on it: preventing that is the interlocking's job. */
public final class PointMachine {
    private final long movingNs;

    private int position;
    private boolean locked = true;
    private long arrivesAtNs;
    private boolean jammed;

    public PointMachine(int position, double movingTimeS) {
        this.position = position;
        movingNs = Nanos.of(movingTimeS);
    }

    public void order(long nowNs, int wanted) {
        if (wanted != position) {
            position = wanted;
            locked = false;
            arrivesAtNs = nowNs + movingNs;
        }
    }

    /** Jammed points move but do not lock. Points that are locked stay so. */
    public void setJammed(boolean failsToLock) {
        jammed = failsToLock;
    }

    public void advanceTo(long nowNs) {
        locked |= nowNs >= arrivesAtNs && !jammed;
    }

    /** Where the points lie, or are moving to. */
    public int position() {
        return position;
    }

    public boolean isLocked() {
        return locked;
    }
}
