package org.vcts.rig.scenario;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario demands beyond the rules that hold for every run.
 *
 * @param sequence for each train, its milestones must be met in this order
 */
public record Expectations(
        OptionalDouble minGapM,
        OptionalDouble maxGapM,
        OptionalLong maxInterventions,
        OptionalDouble stopErrorM,
        OptionalDouble maxJerkMps3,
        OptionalDouble arriveByS,
        OptionalDouble arrivalErrorS,
        List<Milestone> sequence) {
    /**
     * Conditions that must all hold for one train at one instant. A name that is null is no condition.
     *
     * @param text the conditions as they were written
     */
    public record Milestone(
            String train,
            @Nullable String state,
            @Nullable String behind,
            @Nullable String refused,
            @Nullable String on,
            Range speedMps,
            Range gapM,
            Range timeS,
            String text) {}

    public record Range(double min, double max) {
        public boolean contains(double value) {
            return value >= min && value <= max;
        }
    }
}
