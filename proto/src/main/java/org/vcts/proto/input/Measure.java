package org.vcts.proto.input;

import java.util.OptionalDouble;

/** What a key accepts: a dimension and a range, in SI units. */
public record Measure(Dimension dimension, double min, boolean minAllowed, double max) {
    /** Far beyond any railway, and small enough that nothing computed from it overflows. */
    private static final double HUGE = 1e9;

    public static Measure any(Dimension dimension) {
        return new Measure(dimension, -HUGE, true, HUGE);
    }

    public static Measure positive(Dimension dimension) {
        return new Measure(dimension, 0, false, HUGE);
    }

    public static Measure size(Dimension dimension) {
        return new Measure(dimension, 0, true, HUGE);
    }

    public static Measure between(Dimension dimension, double min, double max) {
        return new Measure(dimension, min, true, max);
    }

    public Measure upTo(double newMax) {
        return new Measure(dimension, min, minAllowed, newMax);
    }

    /** The value in SI units, or an error that names the key. */
    public double read(Value value, String key) {
        if (!(value instanceof Value.Scalar scalar)) {
            throw new InputException(value.at(), key, "expected " + dimension.describe() + ", not a list or keys");
        }
        OptionalDouble parsed = dimension.parse(scalar.text());
        if (parsed.isEmpty()) {
            String hint = scalar.text().contains(",")
                    ? "; this comma could be a decimal comma or part thousands, so use a decimal point and no comma"
                    : "";
            throw new InputException(
                    value.at(), key, "cannot read '" + scalar.text() + "'; expected " + dimension.describe() + hint);
        }
        double si = parsed.getAsDouble();
        if (!((minAllowed ? si >= min : si > min) && si <= max)) {
            String bound = si > max ? "at most " + show(max) : (minAllowed ? "at least " : "more than ") + show(min);
            boolean bare = dimension != Dimension.NUMBER
                    && Dimension.NUMBER.parse(scalar.text()).isPresent();
            throw new InputException(
                    value.at(),
                    key,
                    "'" + scalar.text() + "' is out of range; expected " + bound
                            + (bare ? " (a bare number is in SI units)" : ""));
        }
        return si;
    }

    private String show(double si) {
        return dimension == Dimension.SHARE ? Words.number(si * 100, 6) + " %" : dimension.format(si);
    }
}
