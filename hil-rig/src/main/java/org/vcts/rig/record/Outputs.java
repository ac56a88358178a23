package org.vcts.rig.record;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a run's details go, if anywhere. Watchers are called by the run's own thread, and must return at once.
 *
 * @param sampleS between two samples, for the watchers and for what the judge only measures
 * @param seenEnough asked after each sample; true ends the run
 */
public record Outputs(
        List<Consumer<Snapshot>> watchers, @Nullable Recorder recorder, double sampleS, BooleanSupplier seenEnough) {
    private static final double TRACE_EVERY_S = 0.1;

    public Outputs(List<Consumer<Snapshot>> watchers, @Nullable Recorder recorder) {
        this(watchers, recorder, TRACE_EVERY_S, () -> false);
    }

    public static final Outputs NONE = new Outputs(List.of(), null);

    public static Outputs tracing(Consumer<TraceRow> trace, @Nullable Recorder recorder) {
        return new Outputs(List.of(snapshot -> snapshot.trains().forEach(trace)), recorder);
    }

    public Outputs and(Consumer<Snapshot> watcher) {
        return new Outputs(
                Stream.concat(watchers.stream(), Stream.of(watcher)).toList(), recorder, sampleS, seenEnough);
    }
}
