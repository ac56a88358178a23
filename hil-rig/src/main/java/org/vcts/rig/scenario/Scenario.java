package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.rig.input.Value;

/**
 * A checked scenario with every default filled in. Quantities are in SI units.
 *
 * @param trains in running order
 * @param asRun the self-contained document that reads back to this scenario
 */
public record Scenario(
        String name,
        long seed,
        double durationS,
        Line line,
        List<Train> trains,
        Settings settings,
        List<Event> events,
        Expectations expect,
        Value.Mapping asRun) {
    public static final String FORMAT = "vcts-scenario/1";
}
