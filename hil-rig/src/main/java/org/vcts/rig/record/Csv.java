package org.vcts.rig.record;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Words;

/** Cells of a CSV file. */
public final class Csv {
    private Csv() {}

    /** Quoted where needed. What a spreadsheet would run as a formula gets an apostrophe first, so it stays text. */
    public static String text(String text) {
        boolean formula =
                !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && !Dimension.isPlainQuantity(text);
        String safe = formula ? "'" + text : text;
        boolean plain = safe.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c == '\n' || c == '\r');
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    /** Empty for null. */
    public static String number(@Nullable Double value) {
        return value == null ? "" : Words.number(value, 4);
    }

    public static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(",", "", "\n"));
    }
}
