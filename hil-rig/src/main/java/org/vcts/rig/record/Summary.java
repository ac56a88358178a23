package org.vcts.rig.record;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.input.Words;

/**
 * The content of {@code summary.json}; docs/commands.md explains each field. Null stands for "does not apply".
 *
 * @param checks every kind of violation that the run was checked for
 */
public record Summary(
        String format,
        String name,
        String verdict,
        @Nullable String invalidReason,
        String mode,
        String plant,
        String judgedFrom,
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
        List<HardwareFault> hardwareFaults,
        Map<String, Radio.Tally> radio,
        Map<String, Long> tracksideRefusals,
        @Nullable Double maxLatenessS,
        List<Timing> timing) {
    public static final String FORMAT = "vcts-summary/1";
    public static final String PASS = "pass";
    public static final String FAIL = "fail";
    public static final String INVALID = "invalid";
    public static final String SIMULATED = "simulated";
    public static final String EMULATED = "emulated";
    public static final String REAL = "real";
    public static final String TRUTH = "truth";
    public static final String REPORTS = "reports";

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

    /** A train's drivers applied the brake. */
    public record HardwareFault(@JsonProperty("t_s") double timeS, String train, double positionM, String fault) {}

    /** What was measured of a node in real time. */
    public record Timing(
            String node,
            @Nullable String host,
            boolean judged,
            long cycles,
            Spread cycle,
            Spread lateness,
            Spread roundTrip,
            double loss,
            double longestSilenceS) {}

    public record Spread(
            double medianS, @JsonProperty("p99_s") double p99S, double worstS) {}

    public record TrainResult(
            String id,
            @Nullable Double journeyS,
            @Nullable Double energyKwh,
            int interventions,
            @Nullable String lastInterventionCause,
            int stops,
            int stopsServed,
            @Nullable Double maxStopErrorM,
            @Nullable Double maxArrivalErrorS,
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
