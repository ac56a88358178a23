package org.vcts.rig.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
        return Scenarios.load(name, overrides());
    }

    List<String> overrides() {
        return Stream.concat(assignments.stream(), Stream.ofNullable(seed).map(given -> "seed=" + given))
                .toList();
    }
}
