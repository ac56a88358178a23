package org.vcts.rig.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Scenarios;
import picocli.CommandLine.Option;

/** The options that {@code sweep}, {@code campaign}, {@code study} and {@code plan} share. */
final class BatchOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where results go. A sweep, campaign or study that was killed there resumes.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print the result as JSON, and nothing else.")
    private boolean json;

    Path folder(String scenario, String command) {
        return out == null ? RunOptions.DEFAULT_FOLDER.resolve(Scenarios.shortName(scenario) + "-" + command) : out;
    }

    boolean json() {
        return json;
    }
}
