package org.vcts.rig.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;
import picocli.CommandLine.Option;

/** The options that change a scenario as it is read. */
final class ScenarioOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Use this seed in place of the scenario's.")
    private @Nullable Long seed;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key, such as radio.t2t.latency=50ms. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    Scenario load(String name) {
        return load(name, List.of());
    }

    Scenario load(String name, List<String> more) {
        List<String> overrides = new ArrayList<>(assignments);
        if (seed != null) {
            overrides.add("seed=" + seed);
        }
        overrides.addAll(more);
        return Scenarios.load(name, overrides);
    }
}
