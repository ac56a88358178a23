package org.vcts.onboard.protection;

import java.util.Locale;

/** Why protection cannot show that it is safe to go on. */
public enum Hazard {
    NONE,
    /** The sensors gave nothing or nonsense, or samples were missed. */
    SENSORS,
    /** The controller itself failed. This one is never released. */
    FAULT,
    AUTHORITY,
    SPEED,
    LEADER,
    /** The range sensor sees something nearer than the leader can be. */
    OBSTACLE,
    /** The RBC has ordered it. */
    EMERGENCY_STOP;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
