package org.vcts.rig.record;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.Radio;
import org.vcts.rig.input.Words;

/**
 * The content of {@code summary.json}; docs/results.md explains each field. Null stands for "does not apply".
 *
 * @param checks every kind of violation that the run was checked for
 */
public record Summary(
        String format,
        String name,
        String verdict,
        @Nullable String invalidReason,
        String mode,
        long seed,
        double simulatedS,
        double wallS,
        int collisions,
        @Nullable Double minGapM,
        @Nullable Double minBrakeNowMarginM,
        List<Finding> violations,
        List<String> checks,
        List<TrainResult> trains,
        List<Change> timeline,
        Map<String, Radio.Tally> radio,
        Map<String, Long> tracksideRefusals,
        @Nullable Double maxLatenessS) {
    public static final String FORMAT = "vcts-summary/1";
    public static final String PASS = "pass";
    public static final String FAIL = "fail";
    public static final String INVALID = "invalid";

    public boolean passed() {
        return verdict.equals(PASS);
    }

    public int interventions() {
        return trains.stream().mapToInt(TrainResult::interventions).sum();
    }

    public record Finding(
            String kind,
            @JsonProperty("t_s") double timeS,
            String train,
            @Nullable String otherTrain,
            double positionM,
            String message) {
        @JsonIgnore
        public String describe() {
            return "at %s s, %s m: %s".formatted(Words.number(timeS, 2), Words.number(positionM, 1), message);
        }
    }

    /** A train's coupling changed. */
    public record Change(
            @JsonProperty("t_s") double timeS,
            String train,
            double positionM,
            String state,
            @Nullable String leader,
            @Nullable String refusal) {}

    public record TrainResult(
            String id,
            @Nullable Double journeyS,
            double energyKwh,
            int interventions,
            @Nullable String lastInterventionCause,
            int stops,
            int stopsServed,
            @Nullable Double maxStopErrorM,
            @Nullable Double minGapM,
            @Nullable Double minBrakeNowMarginM,
            @Nullable Double settledGapM,
            @Nullable Double settledSpeedMps,
            @Nullable Double headwayS,
            double topSpeedMps,
            @Nullable Double gapAtTopSpeedM,
            double brakingDistanceAtTopSpeedM,
            @Nullable Double maxJerkMps3,
            @Nullable Double maxConvoyLengthM,
            int commandTimeouts,
            int solverFallbacks,
            int rangeFaults,
            Map<String, Long> refusals) {}
}
