package org.vcts.rig.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One channel as whole numbers, which are short in JSON: a value is its count times the step. */
record Column(double step, List<@Nullable Long> counts) {
    /** Null if there is no value at all. With {@code down}, none is shown larger than it was. */
    static @Nullable Column of(double[] values, double step, boolean down) {
        List<@Nullable Long> counts = new ArrayList<>(values.length);
        for (double value : values) {
            counts.add(
                    Double.isFinite(value)
                            ? Long.valueOf(Math.round(down ? Math.floor(value / step + 1e-6) : value / step))
                            : null);
        }
        return counts.stream().allMatch(Objects::isNull) ? null : new Column(step, counts);
    }
}
