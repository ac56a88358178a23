package org.vcts.proto.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;

/** Small pieces of error messages. */
public final class Words {
    private Words() {}

    /** Such as "a, b or c". */
    public static String either(Collection<String> choices) {
        String listed = String.join(", ", choices);
        int lastComma = listed.lastIndexOf(", ");
        return lastComma < 0 ? listed : listed.substring(0, lastComma) + " or " + listed.substring(lastComma + 2);
    }

    /** A number with at most the given decimals and no trailing zeros. */
    public static String number(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString()
                : Double.toString(value);
    }
}
