package org.vcts.rig.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.Board;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.scenario.Scenario;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lets a command that is made for a Pi work on the first train of a scenario, emulated in virtual time. */
final class EmulationOption {
    @Option(
            names = "--emulate",
            arity = "0..1",
            fallbackValue = "miniature-oval",
            paramLabel = "SCENARIO",
            description = "Use emulated hardware: the first train of this scenario, or of miniature-oval.")
    private @Nullable String name;

    @Mixin
    private ScenarioOptions options;

    boolean isChosen() {
        return name != null;
    }

    Board.Source boards() {
        Scenario scenario = options.load(Objects.requireNonNull(name));
        EmulatedLayout layout = EmulatedLayout.of(scenario, scenario.trains().subList(0, 1));
        return () -> layout.boardInVirtualTime(0);
    }
}
