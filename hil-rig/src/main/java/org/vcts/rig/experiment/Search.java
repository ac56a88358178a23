package org.vcts.rig.experiment;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.InputException;
import org.vcts.rig.record.Summary;

/** Looks for the value of one key at which a scenario first fails, on the way from one figure to another. */
public record Search(String key, double from, double to, String unit) {
    /** A scan comes before the bisection, because the verdict need not change only once along the way. */
    private static final int SCAN_STEPS = 8;

    private static final int BISECTIONS = 7;
    private static final Pattern FORM =
            Pattern.compile("([^=]+)=\\s*(-?\\d+(?:\\.\\d+)?)\\s*(.*?)\\s*\\.\\.\\s*(-?\\d+(?:\\.\\d+)?)\\s*(.*?)\\s*");

    /** Either value is null if there is none such in the range. The summary is of the first failure, or else the last pass. */
    record Found(@Nullable String lastPass, @Nullable String firstFail, Summary summary) {}

    /** From {@code KEY=FROM..TO}, where a unit on either figure holds for both. */
    public static Search parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()
                || !(form.group(3).isEmpty()
                        || form.group(5).isEmpty()
                        || form.group(3).equals(form.group(5)))) {
            throw new InputException("--find " + text
                    + ": expected KEY=FROM..TO in one unit, such as trains.B.actual.emergency_brake=1.0..0.5m/s2");
        }
        String unit = form.group(5).isEmpty() ? form.group(3) : form.group(5);
        return new Search(
                form.group(1).strip(), Double.parseDouble(form.group(2)), Double.parseDouble(form.group(4)), unit);
    }

    /** The value at a share of the way. */
    String valueAt(double share) {
        BigDecimal value = new BigDecimal(from + share * (to - from), new MathContext(8));
        return (value.stripTrailingZeros().toPlainString() + " " + unit).strip();
    }

    Found run(Function<String, Summary> runWith) {
        double passes = Double.NaN;
        double share = 0;
        Summary summary = runWith.apply(valueAt(share));
        while (summary.passed() && share < 1) {
            passes = share;
            share += 1.0 / SCAN_STEPS;
            summary = runWith.apply(valueAt(share));
        }
        if (summary.passed() || share == 0) {
            return summary.passed() ? new Found(valueAt(1), null, summary) : new Found(null, valueAt(0), summary);
        }
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (passes + share) / 2;
            Summary tried = runWith.apply(valueAt(middle));
            if (tried.passed()) {
                passes = middle;
            } else {
                share = middle;
                summary = tried;
            }
        }
        return new Found(valueAt(passes), valueAt(share), summary);
    }
}
