package org.vcts.rig.run;

import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Scenario;

/** Changes to a scenario while it runs in real time. */
@FunctionalInterface
public interface Amendments {
    Amendments NONE = () -> null;

    /** The scenario with other events or an earlier end; null if nothing has changed since the last call. It must not block. */
    @Nullable
    Scenario next();
}
