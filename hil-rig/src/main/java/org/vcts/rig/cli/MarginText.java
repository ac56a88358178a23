package org.vcts.rig.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Words;
import org.vcts.rig.experiment.MarginCase;

/** A margin budget as a table for the terminal. */
final class MarginText {
    private MarginText() {}

    static String of(MarginCommand.Answer answer) {
        MarginCase.Budget budget = answer.budget();
        String pair = answer.follower() == null ? "At" : answer.follower() + " behind " + answer.leader() + " at";
        String text = "%s %s km/h, with %s s to react%n"
                        .formatted(pair, Words.number(answer.speedMps() * 3.6, 1), Words.number(answer.delayS(), 3))
                + row("reaction", budget.reactionM(), "m")
                + row("position error", budget.positionM(), "m")
                + row("speed error", budget.speedM(), "m")
                + row("speed error over the delay", budget.jointM(), "m")
                + row("unequal brakes", budget.brakesM(), "m")
                + row("standstill gap", budget.standstillM(), "m")
                + row("allowance", budget.allowanceM(), "m")
                + row("relative braking distance", budget.rbdM(), "m")
                + row("absolute braking distance", budget.abdM(), "m");
        MarginCase.Limits limits = answer.limits();
        if (limits == null) {
            return text;
        }
        Double speedErrorMps = limits.maxSpeedErrorMps();
        return text
                + "A gap of %s m allows at most, with the rest as it is%n".formatted(Words.number(limits.gapM(), 1))
                + row("delay", limits.maxDelayS(), "s")
                + (answer.follower() == null ? "" : row("of which T2T latency", answer.maxLatencyS(), "s"))
                + row("or position error", limits.maxPositionErrorM(), "m")
                + row("or speed error", speedErrorMps == null ? null : speedErrorMps * 3.6, "km/h");
    }

    private static String row(String label, @Nullable Double value, String unit) {
        return value == null
                ? "  %-28s %9s (even zero is too much)%n".formatted(label, "none")
                : String.format(
                        Locale.ROOT,
                        unit.equals("m") ? "  %-28s %9.1f %s%n" : "  %-28s %9.3f %s%n",
                        label,
                        Math.abs(value) < 1e-9 ? 0 : value,
                        unit);
    }
}
