package org.vcts.rig.input;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE}. KEY is a dotted path; an item of a list is named by its id, or its index from 0. */
public final class Overrides {
    private Overrides() {}

    public static Value.Mapping apply(Value.Mapping document, List<String> assignments) {
        Value changed = document;
        for (String assignment : assignments) {
            String source = "--set " + assignment;
            int equals = assignment.indexOf('=');
            if (equals <= 0) {
                throw new InputException(source + ": expected KEY=VALUE, such as radio.t2t.latency=50ms");
            }
            String key = assignment.substring(0, equals).strip().replaceAll("\\[([^]]*)]", ".$1");
            Value value = Documents.parseArgument(assignment.substring(equals + 1), source);
            changed = set(changed, List.of(key.split("\\.", -1)), 0, value);
        }
        return (Value.Mapping) changed;
    }

    private static Value set(@Nullable Value node, List<String> path, int depth, Value value) {
        if (depth == path.size()) {
            return value;
        }
        String step = path.get(depth);
        String here = String.join(".", path.subList(0, depth));
        if (node instanceof Value.Sequence sequence) {
            List<Value> items = new ArrayList<>(sequence.items());
            int index = indexOf(items, step);
            if (index < 0) {
                throw new InputException(
                        value.at(),
                        here,
                        "has no item '" + step + "'; expected an id, or an index below " + items.size());
            }
            items.set(index, set(items.get(index), path, depth + 1, value));
            return new Value.Sequence(items, sequence.at());
        }
        if (node instanceof Value.Scalar scalar && !scalar.text().isEmpty()) {
            throw new InputException(value.at(), here, "is a single value, and has no key '" + step + "'");
        }
        Value.Mapping mapping = node instanceof Value.Mapping given ? given : Value.Mapping.empty(value.at());
        return mapping.with(step, set(mapping.get(step), path, depth + 1, value));
    }

    private static int indexOf(List<Value> items, String name) {
        for (int index = 0; index < items.size(); index++) {
            if (items.get(index) instanceof Value.Mapping item
                    && item.get("id") instanceof Value.Scalar id
                    && id.text().equals(name)) {
                return index;
            }
        }
        return name.matches("\\d{1,9}") && Integer.parseInt(name) < items.size() ? Integer.parseInt(name) : -1;
    }
}
