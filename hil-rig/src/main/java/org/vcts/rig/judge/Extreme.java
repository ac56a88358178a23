package org.vcts.rig.judge;

import java.util.Optional;
import java.util.OptionalDouble;
import org.vcts.proto.input.Words;

/** The least or greatest value seen so far, with when and where. */
public final class Extreme {
    private final int sign;
    private double value = Double.NaN;
    private double timeS;
    private double positionM;

    private Extreme(int sign) {
        this.sign = sign;
    }

    static Extreme least() {
        return new Extreme(-1);
    }

    static Extreme greatest() {
        return new Extreme(1);
    }

    void add(double seen, double atS, double atM) {
        if (Double.isFinite(seen) && !(sign * seen <= sign * value)) {
            value = seen;
            timeS = atS;
            positionM = atM;
        }
    }

    /** NaN if nothing was seen. */
    public double value() {
        return value;
    }

    /** The breach, if the value went beyond the limit. */
    Optional<Violation> beyond(OptionalDouble limit, String kind, String train, String what, String unit) {
        if (limit.isEmpty() || !(sign * value > sign * limit.getAsDouble())) {
            return Optional.empty();
        }
        String message = "%s of %s was %s %s; expected at %s %s %s"
                .formatted(
                        what,
                        train,
                        Words.number(value, 3),
                        unit,
                        sign > 0 ? "most" : "least",
                        Words.number(limit.getAsDouble(), 3),
                        unit);
        return Optional.of(new Violation(kind, timeS, train, null, positionM, message));
    }
}
