package org.vcts.proto.input;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node of a YAML or JSON document that remembers where it was written. Scalars stay text until a key gives them a type. */
public sealed interface Value {
    Location at();

    /** Empty text stands for null. */
    record Scalar(String text, Location at) implements Value {}

    record Sequence(List<Value> items, Location at) implements Value {}

    record Mapping(Map<String, Entry> entries, Location at) implements Value {
        public static Mapping empty(Location at) {
            return new Mapping(Map.of(), at);
        }

        public @Nullable Value get(String key) {
            Entry entry = entries.get(key);
            return entry == null ? null : entry.value();
        }

        public Mapping with(String key, Value value) {
            Map<String, Entry> changed = new LinkedHashMap<>(entries);
            changed.put(key, new Entry(value.at(), value));
            return new Mapping(changed, at);
        }

        public Mapping without(String key) {
            return without(List.of(key));
        }

        public Mapping without(Collection<String> keys) {
            Map<String, Entry> changed = new LinkedHashMap<>(entries);
            changed.keySet().removeAll(keys);
            return new Mapping(changed, at);
        }

        /** These entries laid over the base, key by key at every depth. */
        public Mapping over(Mapping base) {
            Map<String, Entry> merged = new LinkedHashMap<>(base.entries());
            entries.forEach((key, entry) -> merged.put(
                    key,
                    entry.value() instanceof Mapping upper && base.get(key) instanceof Mapping lower
                            ? new Entry(entry.keyAt(), upper.over(lower))
                            : entry));
            return new Mapping(merged, at);
        }
    }

    record Entry(Location keyAt, Value value) {}
}
