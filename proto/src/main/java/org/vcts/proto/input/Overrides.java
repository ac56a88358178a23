package org.vcts.proto.input;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies {@code --set KEY=VALUE}. KEY is a dotted path; an item of a list is named by its id, or its index from 0. */
public final class Overrides {
    private Overrides() {}

    public static Value.Mapping apply(Value.Mapping document, List<String> assignments) {
        Value.Mapping changed = document;
        for (String assignment : assignments) {
            String source = "--set " + assignment;
            int equals = assignment.indexOf('=');
            if (equals <= 0) {
                throw new InputException(source + ": expected KEY=VALUE, such as radio.t2t.latency=50ms");
            }
            String key = Documents.normalised(assignment.substring(0, equals)).strip();
            Value value = Documents.parseArgument(assignment.substring(equals + 1), source);
            changed = with(changed, key, value);
        }
        return changed;
    }

    /** The document with a value at a dotted path. */
    public static Value.Mapping with(Value.Mapping document, String key, Value value) {
        return with(document, List.of(key.replaceAll("\\[([^]]*)]", ".$1").split("\\.", -1)), value);
    }

    public static Value.Mapping with(Value.Mapping document, List<String> path, Value value) {
        return (Value.Mapping) set(document, path, 0, value);
    }

    /** The value at a path of keys and indexes; null if there is none. */
    public static @Nullable Value valueAt(Value document, List<String> path) {
        Value node = document;
        for (String step : path) {
            node = node instanceof Value.Sequence list
                    ? list.items().get(Integer.parseInt(step))
                    : node instanceof Value.Mapping keys ? keys.get(step) : null;
        }
        return node;
    }

    /** The keys or indexes directly below the path. */
    public static List<String> partsOf(Value document, List<String> path) {
        Value node = valueAt(document, path);
        if (node instanceof Value.Sequence list) {
            return IntStream.range(0, list.items().size())
                    .mapToObj(Integer::toString)
                    .toList();
        }
        return node instanceof Value.Mapping keys ? List.copyOf(keys.entries().keySet()) : List.of();
    }

    /** The document without the key or item at a path of keys and indexes. */
    public static Value.Mapping without(Value.Mapping document, List<String> path) {
        return (Value.Mapping) without(document, path, 0);
    }

    private static Value without(Value node, List<String> path, int depth) {
        String step = path.get(depth);
        boolean last = depth + 1 == path.size();
        if (node instanceof Value.Sequence list) {
            List<Value> items = new ArrayList<>(list.items());
            Value item = items.remove(Integer.parseInt(step));
            if (!last) {
                items.add(Integer.parseInt(step), without(item, path, depth + 1));
            }
            return new Value.Sequence(items, list.at());
        }
        Value.Mapping keys = (Value.Mapping) node;
        Value child = keys.get(step);
        return last || child == null ? keys.without(step) : keys.with(step, without(child, path, depth + 1));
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
        // An index goes first, so that a path means the same whatever the trains are called; "#3" is the id 3.
        if (name.matches("0|[1-9]\\d{0,8}") && Integer.parseInt(name) < items.size()) {
            return Integer.parseInt(name);
        }
        for (int index = 0; index < items.size(); index++) {
            if (items.get(index) instanceof Value.Mapping item
                    && item.get("id") instanceof Value.Scalar id
                    && (id.text().equals(name) || name.equals("#" + id.text()))) {
                return index;
            }
        }
        return -1;
    }
}
