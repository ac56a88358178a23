package org.vcts.rig.plan;

import java.util.List;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Value;
import org.vcts.proto.link.Nanos;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Shipped;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.Planner;
import org.vcts.trackside.planning.Problem;

/**
 * A problem file as it was read.
 *
 * @param lineUp the same trains standing before their origins, which is what the planned scenario is made from
 */
public record Task(String name, Problem problem, Scenario lineUp, double timeLimitS, Value.Mapping scenarioKeys) {
    public static final String FORMAT = "vcts-problem/1";

    /** The file, or else the shipped problem, with each {@code KEY=VALUE} laid over it. */
    public static Task load(String name, List<String> overrides) {
        return TaskReader.read(
                Overrides.apply(Shipped.PROBLEMS.document(name), overrides),
                Shipped.PROBLEMS.folderOf(name),
                Scenarios.shortName(name));
    }

    /** The time limit counts from here. */
    public Plan plan() {
        long startNs = System.nanoTime();
        return Planner.plan(problem, () -> Nanos.toSeconds(System.nanoTime() - startNs) >= timeLimitS);
    }
}
