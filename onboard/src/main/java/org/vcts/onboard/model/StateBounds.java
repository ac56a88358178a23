package org.vcts.onboard.model;

/** Hard bounds on our own motion at the instant of a sensor sample. One instance is refilled every cycle. */
public final class StateBounds {
    /** False when the sensors gave nothing, or nonsense; the rest is then out of date. */
    public boolean valid;
    /** On the plant's clock, so only differences have meaning. */
    public long sampledAtNs;

    public double minFrontM;
    public double maxFrontM;
    public double minSpeedMps;
    public double maxSpeedMps;
    /** Grows at least as fast as the distance really run. */
    public double maxTravelM;

    public boolean atRest;
}
