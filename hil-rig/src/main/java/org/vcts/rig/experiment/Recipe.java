package org.vcts.rig.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Documents;
import org.vcts.rig.scenario.Scenarios;

/**
 * A campaign or a sweep as plain data.
 *
 * @param scenario YAML, with imported files written out
 * @param folder for files that a varied key names, which each machine must then have
 * @param axes null for a campaign
 */
public record Recipe(
        String name,
        String scenario,
        String folder,
        @Nullable List<Axis> axes,
        @Nullable Search search) {
    /** For a campaign this takes a run, so a worker keeps what it gets. */
    public IntFunction<? extends Record> open() {
        Scenarios.Source source = new Scenarios.Source(Documents.parse(scenario, name), Path.of(folder), name);
        return axes == null
                ? new Campaign(source.with(List.of())).jobs().job()
                : new Sweep(source, axes, search).jobs().job();
    }
}
