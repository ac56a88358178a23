package org.vcts.rig.report;

import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.proto.wire.MotionEstimate;
import org.vcts.rig.record.TraceRow;

/** The figures of one train that the views show. The scripts know each by its name in lower case. */
public enum TrainChannel {
    HEAD(Kind.LENGTH, Keep.FIRST, TraceRow::headM),
    SPEED(Kind.FINE, Keep.FIRST, TraceRow::speedMps),
    LIMIT(Kind.FINE, Keep.LEAST, row -> row.detail().limitMps()),
    ACCEL(Kind.FINE, Keep.LARGEST, TraceRow::accelMps2),
    GAP(Kind.LENGTH, Keep.FIRST, TraceRow::gapM),
    LEAST_GAP(Kind.LENGTH, Keep.LEAST, row -> row.detail().leastGapM()),
    SAFE_GAP(Kind.LENGTH, Keep.LEAST, TraceRow::safeGapM),
    STOPPING(Kind.LENGTH, Keep.FIRST, row -> row.detail().stoppingM()),
    AUTHORITY(Kind.LENGTH, Keep.FIRST, row -> row.detail().authorityEndM() - row.headM()),
    AHEAD(Kind.INDEX, Keep.FIRST, row -> indexOrNone(row.detail().ahead())),
    LEADER(Kind.INDEX, Keep.FIRST, row -> indexOrNone(row.detail().leader())),
    STATE(Kind.INDEX, Keep.FIRST, row -> NetworkView.STATES.indexOf(row.state())),
    EMERGENCY(Kind.INDEX, Keep.LARGEST, row -> row.emergencyBrake() ? 1 : 0),
    FRONT_ERROR(Kind.LENGTH, Keep.LARGEST, estimated((row, estimate) -> estimate.getFrontM() - row.headM())),
    FRONT_ERROR_MOST(
            Kind.LENGTH, Keep.LARGEST, estimated((row, estimate) -> estimate.getFrontM() - estimate.getMinFrontM())),
    FRONT_ERROR_LEAST(
            Kind.LENGTH, Keep.LARGEST, estimated((row, estimate) -> estimate.getFrontM() - estimate.getMaxFrontM())),
    SPEED_ERROR(Kind.FINE, Keep.LARGEST, estimated((row, estimate) -> estimate.getSpeedMps() - row.speedMps())),
    SPEED_ERROR_MOST(
            Kind.FINE, Keep.LARGEST, estimated((row, estimate) -> estimate.getSpeedMps() - estimate.getMinSpeedMps())),
    SPEED_ERROR_LEAST(
            Kind.FINE, Keep.LARGEST, estimated((row, estimate) -> estimate.getSpeedMps() - estimate.getMaxSpeedMps())),
    LEADER_AGE(Kind.FINE, Keep.LARGEST, row -> row.detail().leaderAgeS()),
    RBC_AGE(Kind.FINE, Keep.LARGEST, row -> row.detail().rbcAgeS()),
    CYCLE(Kind.TIMING, Keep.LARGEST, row -> row.detail().cycleS()),
    ROUND_TRIP(Kind.TIMING, Keep.LARGEST, row -> row.detail().roundTripS());

    /** How finely a figure is kept. */
    enum Kind {
        LENGTH(0.01),
        FINE(0.001),
        TIMING(1e-5),
        INDEX(1);

        private final double step;

        Kind(double step) {
            this.step = step;
        }

        /** A model's lengths are kept a hundred times finer. */
        double stepAt(double scale) {
            return this == LENGTH && scale > 1 ? step / 100 : step;
        }
    }

    /** Which of two values stays when data is thinned. NaN is no value. */
    enum Keep {
        FIRST,
        LEAST,
        /** In size, whatever the sign. */
        LARGEST;

        double of(double earlier, double later) {
            boolean replaces = this == LEAST ? later < earlier : Math.abs(later) > Math.abs(earlier);
            return this != FIRST && (Double.isNaN(earlier) || replaces) ? later : earlier;
        }
    }

    final Kind kind;
    final Keep keep;

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<TraceRow> figure;

    TrainChannel(Kind kind, Keep keep, ToDoubleFunction<TraceRow> figure) {
        this.kind = kind;
        this.keep = keep;
        this.figure = figure;
    }

    /** Those that apply to the row, by name. */
    public static Map<String, Double> allOf(TraceRow row) {
        return Stream.of(values())
                .filter(channel -> !Double.isNaN(channel.of(row)))
                .collect(Collectors.toMap(TrainChannel::label, channel -> channel.of(row)));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** NaN where it does not apply. */
    double of(TraceRow row) {
        double value = figure.applyAsDouble(row);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static double indexOrNone(int index) {
        return index < 0 ? Double.NaN : index;
    }

    private static ToDoubleFunction<TraceRow> estimated(ToDoubleBiFunction<TraceRow, MotionEstimate> figure) {
        return row -> row.estimate() == null ? Double.NaN : figure.applyAsDouble(row, row.estimate());
    }
}
