package org.vcts.rig.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.record.Summary;

/** The result as a person reads it. The verdict comes last, where a terminal leaves it in view. */
final class ResultText {
    private static final int MOST_TRAINS_LISTED = 12;
    private static final String COLUMNS = "  %-8s %9s %7s %12s %10s %17s %14s%n";

    private ResultText() {}

    static String of(Summary summary, Path folder) {
        StringBuilder text = new StringBuilder();
        text.append("%s (%s, seed %d)%n".formatted(summary.name(), summary.mode(), summary.seed()));
        text.append(COLUMNS.formatted(
                "train", "journey", "stops", "energy", "least gap", "brake-now margin", "interventions"));
        for (Summary.TrainResult train :
                summary.trains().stream().limit(MOST_TRAINS_LISTED).toList()) {
            text.append(COLUMNS.formatted(
                    train.id(),
                    figure(train.journeyS(), "s"),
                    train.stopsServed() + "/" + train.stops(),
                    figure(train.energyKwh(), "kWh"),
                    figure(train.minGapM(), "m"),
                    figure(train.minBrakeNowMarginM(), "m"),
                    train.interventions()));
        }
        if (summary.trains().size() > MOST_TRAINS_LISTED) {
            text.append("  and %d more trains%n".formatted(summary.trains().size() - MOST_TRAINS_LISTED));
        }
        summary.trains().stream()
                .filter(train -> train.gapAtTopSpeedM() != null && train.topSpeedMps() > 0)
                .findFirst()
                .ifPresent(train ->
                        text.append("  At its top speed of %s, %s ran %s behind; on its own it needs %s to stop.%n"
                                .formatted(
                                        figure(train.topSpeedMps() * 3.6, "km/h"),
                                        train.id(),
                                        figure(train.gapAtTopSpeedM(), "m"),
                                        figure(train.brakingDistanceAtTopSpeedM(), "m"))));
        text.append("  %s simulated in %s. Results: %s%n"
                .formatted(figure(summary.simulatedS(), "s"), figure(summary.wallS(), "s"), folder));
        text.append(summary.verdict().toUpperCase(Locale.ROOT));
        if (summary.invalidReason() != null) {
            text.append(": ").append(summary.invalidReason());
        }
        summary.violations()
                .forEach(violation -> text.append("%n  %s %s".formatted(violation.kind(), violation.describe())));
        return text.toString();
    }

    static String figure(@Nullable Double value, String unit) {
        return value == null
                ? "-"
                : String.format(Locale.ROOT, Math.abs(value) < 1 ? "%.3f %s" : "%.1f %s", value, unit);
    }
}
