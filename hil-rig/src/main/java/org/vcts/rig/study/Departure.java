package org.vcts.rig.study;

import java.util.List;
import java.util.Map;

/**
 * A convoy, or a single train, and when it is to leave.
 *
 * @param atS from the first departure
 * @param extraDwellS by station; the whole convoy waits for it
 */
record Departure(List<Service> units, double atS, Map<String, Double> extraDwellS) {
    Departure(List<Service> units, double atS) {
        this(units, atS, Map.of());
    }

    /** Units from one origin leave together. One from another keeps its distance in the timetable. */
    double timeOfS(int unit) {
        int first = unit;
        while (first > 0
                && units.get(first - 1)
                        .route()
                        .get(0)
                        .equals(units.get(unit).route().get(0))) {
            first--;
        }
        return atS + units.get(first).departS() - units.get(0).departS();
    }
}
