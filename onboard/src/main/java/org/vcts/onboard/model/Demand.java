package org.vcts.onboard.model;

/** What traction and brakes are asked for. Control proposes it, and protection may overwrite it. */
public final class Demand {
    /** Traction if positive, service brake if negative. */
    public double forceMps2;

    public boolean hold = true;
    public boolean emergency;
}
