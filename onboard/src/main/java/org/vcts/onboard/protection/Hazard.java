package org.vcts.onboard.protection;

/** Why protection cannot show that it is safe to go on. */
public enum Hazard {
    NONE,
    /** The sensors gave nothing, or nonsense. */
    SENSORS,
    /** The controller itself failed. This one is never released. */
    FAULT,
    AUTHORITY,
    SPEED,
    LEADER,
    /** The range sensor sees something nearer than the leader can be. */
    OBSTACLE
}
