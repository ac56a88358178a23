package org.vcts.rig.record;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where a run's details go, if anywhere. */
public record Outputs(
        @Nullable Consumer<TraceRow> trace, @Nullable Recorder recorder) {
    public static final Outputs NONE = new Outputs(null, null);
}
