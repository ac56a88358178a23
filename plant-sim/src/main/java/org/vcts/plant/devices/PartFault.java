package org.vcts.plant.devices;

import java.util.Locale;

/** What can befall a model train's hardware. */
public enum PartFault {
    I2C_STUCK,
    MAGNET_LOST,
    RANGE_UNPLUGGED,
    STOP_BUTTON;

    /** The event's name in a scenario. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
