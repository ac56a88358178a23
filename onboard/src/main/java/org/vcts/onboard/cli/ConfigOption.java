package org.vcts.onboard.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.config.UnitConfig;
import picocli.CommandLine.Option;

/** Names a unit's configuration file. */
public final class ConfigOption {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The unit's configuration. Default: /etc/vcts/onboard.yaml.")
    private @Nullable Path file;

    public UnitConfig read() {
        return UnitConfig.find(file);
    }

    /** Null for the default. */
    public @Nullable Path file() {
        return file;
    }
}
