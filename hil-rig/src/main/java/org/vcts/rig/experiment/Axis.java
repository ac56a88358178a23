package org.vcts.rig.experiment;

import java.util.ArrayList;
import java.util.List;
import org.vcts.proto.input.InputException;

/** One key of a sweep, and the values that it takes. */
public record Axis(String key, List<String> values) {
    /** From {@code KEY=A,B,C}. Commas inside brackets or quotes belong to their value. */
    public static Axis parse(String text) {
        int equals = text.indexOf('=');
        List<String> values = new ArrayList<>();
        int start = equals + 1;
        int depth = 0;
        boolean quoted = false;
        for (int at = start; at <= text.length(); at++) {
            char next = at < text.length() ? text.charAt(at) : ',';
            quoted ^= next == '"' || next == '\'';
            depth += next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0;
            if (at == text.length() || (next == ',' && depth == 0 && !quoted)) {
                values.add(text.substring(start, at).strip());
                start = at + 1;
            }
        }
        if (equals <= 0 || values.contains("")) {
            throw new InputException(
                    "--vary " + text + ": expected KEY=A,B,C, such as radio.t2t.latency=20ms,100ms,500ms");
        }
        return new Axis(text.substring(0, equals).strip(), values);
    }
}
