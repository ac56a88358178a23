package org.vcts.rig.study;

import java.util.Locale;

/** The figures of a case, in the order of their columns. */
public enum Indicator {
    HEADWAY_S("Headway (s)"),
    TRAINS_PER_HOUR("Capacity (trains an hour)"),
    SEATS_PER_HOUR("Seats (an hour)"),
    CRUISE_HEADWAY_S("Headway at cruise (s)"),
    BOTTLENECK_M("Bottleneck (m)"),
    OCCUPATION_S("Occupation (s)"),
    OCCUPATION_PERCENT("Occupation (%)"),
    FLEET_SIZE("Fleet (trains)"),
    JOURNEY_S("Mean journey (s)"),
    ENERGY_KWH("Mean energy (kWh)"),
    CONVOY_LENGTH_M("Longest convoy (m)"),
    KNOCK_ON_S("Knock-on after the delay (s)"),
    RANDOM_KNOCK_ON_S("Knock-on over random dwells (s)"),
    MEAN_GAP_M("Mean gap in convoy (m)"),
    MIN_GAP_M("Least gap (m)"),
    INTERVENTIONS("Interventions (count)"),
    RMS_ACCEL_MPS2("RMS acceleration (m/s²)"),
    MAX_JERK_MPS3("Peak jerk (m/s³)"),
    WORST_LOSS_S("Worst time lost (s)");

    private final String title;

    Indicator(String title) {
        this.title = title;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String title() {
        return title;
    }
}
