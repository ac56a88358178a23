package org.vcts.rig.cli;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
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
                    energy(train.energyKwh()),
                    figure(train.minGapM(), "m"),
                    figure(train.minBrakeNowMarginM(), "m"),
                    train.interventions()));
        }
        if (summary.trains().size() > MOST_TRAINS_LISTED) {
            text.append("  and %d more trains%n".formatted(summary.trains().size() - MOST_TRAINS_LISTED));
        }
        summary.trains().stream()
                .filter(train -> train.gapAtTopSpeedM() != null && train.topSpeedMps() > 0)
                .min(Comparator.comparing(Summary.TrainResult::gapAtTopSpeedM))
                .ifPresent(train ->
                        text.append("  At its top speed of %s, %s ran %s behind; on its own it needs %s to stop.%n"
                                .formatted(
                                        figure(train.topSpeedMps() * 3.6, "km/h"),
                                        train.id(),
                                        figure(train.gapAtTopSpeedM(), "m"),
                                        figure(train.brakingDistanceAtTopSpeedM(), "m"))));
        text.append(timing(summary));
        summary.hardwareFaults().stream()
                .limit(MOST_TRAINS_LISTED)
                .forEach(fault -> text.append("  At %s, %s braked: %s.%n"
                        .formatted(figure(fault.timeS(), "s"), fault.train(), fault.fault())));
        if (summary.plant().equals(Summary.EMULATED)) {
            text.append("  The hardware was emulated, and the judge saw the emulation's truth.%n".formatted());
        }
        if (summary.judgedFrom().equals(Summary.REPORTS)) {
            text.append("  There was no plant to give the truth: the judge worked from the units' own reports.%n"
                    .formatted());
        }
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

    private static String timing(Summary summary) {
        List<Summary.Timing> judged = summary.timing().stream()
                .filter(node -> node.judged() && node.cycles() > 0)
                .toList();
        String columns = "  %-8s %20s %20s %20s %9s%n";
        return judged.isEmpty()
                ? ""
                : columns.formatted("ms", "cycle p99/worst", "late p99/worst", "round trip p99/worst", "loss")
                        + judged.stream()
                                .map(node -> columns.formatted(
                                        node.node(),
                                        spread(node.cycle()),
                                        spread(node.lateness()),
                                        spread(node.roundTrip()),
                                        figure(100 * node.loss(), "%")))
                                .collect(Collectors.joining());
    }

    private static String energy(@Nullable Double kwh) {
        return kwh != null && kwh < 0.01 ? figure(1000 * kwh, "Wh") : figure(kwh, "kWh");
    }

    private static String spread(Summary.Spread spread) {
        return String.format(Locale.ROOT, "%.2f / %.2f", 1000 * spread.p99S(), 1000 * spread.worstS());
    }

    static String figure(@Nullable Double value, String unit) {
        return value == null
                ? "-"
                : String.format(Locale.ROOT, Math.abs(value) < 1 ? "%.3f %s" : "%.1f %s", value, unit);
    }
}
