package org.vcts.proto.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to one mapping of a document. It notes every value that it hands out, defaults included, so the
 * document as it was understood can be written back and cannot drift from the reader.
 */
public final class Section {
    private static final int MAX_TEXT = 1000;

    private final Value.Mapping mapping;
    private final String path;
    private final Map<String, Supplier<Value>> understood = new LinkedHashMap<>();

    public Section(Value.Mapping mapping, String path) {
        this.mapping = mapping;
        this.path = path;
    }

    /** Refuses any other key. Called before reading, so that a misspelt key is named and not merely missed. */
    public Section allow(String... keys) {
        List<String> known = List.of(keys);
        mapping.entries().forEach((key, entry) -> {
            if (!known.contains(key)) {
                throw new InputException(entry.keyAt(), pathOf(key), "unknown key; expected " + Words.either(known));
            }
        });
        return this;
    }

    public Set<String> keys() {
        return mapping.entries().keySet();
    }

    public boolean has(String key) {
        Value value = mapping.get(key);
        return value != null
                && !(value instanceof Value.Scalar scalar && scalar.text().isEmpty());
    }

    /** The value as written, with no note taken. */
    public @Nullable Value peek(String key) {
        return has(key) ? mapping.get(key) : null;
    }

    public double quantity(String key, Measure measure) {
        return measure.read(take(key, measure.dimension().describe()), pathOf(key));
    }

    public double quantity(String key, Measure measure, String fallback) {
        return has(key) ? quantity(key, measure) : measure.read(note(key, scalar(fallback)), pathOf(key));
    }

    /** For a default that is worked out from other keys. It is rounded, so that it reads well when written back. */
    public double quantity(String key, Measure measure, double fallbackSi) {
        double rounded = new BigDecimal(fallbackSi, new MathContext(12)).doubleValue();
        double inRange = Math.max(measure.min(), Math.min(measure.max(), rounded));
        return quantity(key, measure, measure.dimension().format(inRange));
    }

    public OptionalDouble optional(String key, Measure measure) {
        return has(key) ? OptionalDouble.of(quantity(key, measure)) : OptionalDouble.empty();
    }

    public long integer(String key, long min, long max, long fallback) {
        String text = text(key, Long.toString(fallback));
        try {
            long value = text.matches("0[xX]\\p{XDigit}+") ? Long.decode(text) : Long.parseLong(text);
            if (value < min || value > max) {
                throw error(key, text + " is out of range; expected " + min + " to " + max);
            }
            return value;
        } catch (NumberFormatException e) {
            throw error(key, "cannot read '" + text + "'; expected a whole number");
        }
    }

    public String text(String key) {
        if (take(key, "text") instanceof Value.Scalar scalar) {
            if (scalar.text().length() > MAX_TEXT || scalar.text().chars().anyMatch(Character::isISOControl)) {
                throw error(key, "expected one line of at most " + MAX_TEXT + " characters");
            }
            return scalar.text();
        }
        throw error(key, "expected text, not a list or keys");
    }

    public String text(String key, String fallback) {
        if (has(key)) {
            return text(key);
        }
        note(key, scalar(fallback));
        return fallback;
    }

    /** One of the choices. With no fallback, the key is required. */
    public String choice(String key, Collection<String> choices, @Nullable String fallback) {
        if (!has(key) && fallback == null) {
            throw error(key, "missing; expected " + Words.either(choices));
        }
        String written = fallback == null ? text(key) : text(key, fallback);
        String chosen = match(written, choices)
                .orElseThrow(() -> error(key, "'" + written + "' is unknown; expected " + Words.either(choices)));
        note(key, scalar(chosen));
        return chosen;
    }

    /** The choice that is written exactly so, or else the only one that differs just in letter case. */
    public static Optional<String> match(String written, Collection<String> choices) {
        List<String> alike =
                choices.stream().filter(written::equalsIgnoreCase).distinct().toList();
        return choices.contains(written)
                ? Optional.of(written)
                : alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    /** Checks the key {@code format} ahead of all others, since a file of a later version has keys that this one lacks. */
    public Section format(String format) {
        choice("format", List.of(format), null);
        return this;
    }

    /** A path, which counts from the folder of the file that holds it. */
    public Path path(String key, Path holder, String fallback) {
        try {
            return holder.resolveSibling(text(key, fallback));
        } catch (InvalidPathException e) {
            throw error(key, "not a path: " + e.getReason());
        }
    }

    /** Whether the key is given as "none". */
    public boolean isNone(String key) {
        boolean none = peek(key) instanceof Value.Scalar given && given.text().equalsIgnoreCase("none");
        if (none) {
            text(key);
        }
        return none;
    }

    public boolean flag(String key, boolean fallback) {
        return choice(key, List.of("true", "false"), Boolean.toString(fallback)).equals("true");
    }

    /** One of the choices, or a list of them. */
    public List<String> choices(String key, Collection<String> choices) {
        Value given = take(key, Words.either(choices));
        List<String> chosen = new ArrayList<>();
        for (Value item : given instanceof Value.Sequence list ? list.items() : List.of(given)) {
            String text = item instanceof Value.Scalar scalar ? scalar.text() : "";
            chosen.add(match(text, choices)
                    .orElseThrow(() -> new InputException(
                            item.at(), pathOf(key), "'" + text + "' is unknown; expected " + Words.either(choices))));
        }
        return chosen;
    }

    /** An absent section is an empty one, so its defaults apply. */
    public Section section(String key) {
        return section(key, UnaryOperator.identity());
    }

    /** As {@link #section(String)}, after the mapping has been completed from elsewhere. */
    public Section section(String key, UnaryOperator<Value.Mapping> complete) {
        Value value = peek(key);
        Section child = new Section(
                complete.apply(value == null ? Value.Mapping.empty(locationOf(key)) : asMapping(value, pathOf(key))),
                pathOf(key));
        understood.put(key, child::understood);
        return child;
    }

    /** A list of mappings; an absent list is an empty one. */
    public List<Section> sections(String key) {
        List<Value> items = items(key);
        List<Section> children = new ArrayList<>();
        for (Value item : items) {
            String itemPath = pathOf(key) + "[" + children.size() + "]";
            children.add(new Section(asMapping(item, itemPath), itemPath));
        }
        understood.put(
                key,
                () -> new Value.Sequence(
                        children.stream().<Value>map(Section::understood).toList(), mapping.at()));
        return children;
    }

    /** The items of a list as written; an absent list is an empty one. */
    public List<Value> items(String key) {
        Value value = peek(key);
        if (value != null && !(value instanceof Value.Sequence)) {
            throw error(key, "expected a list");
        }
        Value.Sequence list = value == null ? new Value.Sequence(List.of(), mapping.at()) : (Value.Sequence) value;
        note(key, list);
        return list.items();
    }

    /** Notes a value in place of what was written. */
    public Value note(String key, Value value) {
        understood.put(key, () -> value);
        return value;
    }

    public Value.Scalar scalar(String text) {
        return new Value.Scalar(text, mapping.at());
    }

    public InputException error(String key, String problem) {
        return new InputException(locationOf(key), pathOf(key), problem);
    }

    public String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** Everything that was read, in the order in which it was read. */
    public Value.Mapping understood() {
        Map<String, Value.Entry> entries = new LinkedHashMap<>();
        understood.forEach((key, value) -> entries.put(key, new Value.Entry(mapping.at(), value.get())));
        entries.values()
                .removeIf(entry -> entry.value() instanceof Value.Mapping keys
                        && keys.entries().isEmpty());
        return new Value.Mapping(entries, mapping.at());
    }

    private Location locationOf(String key) {
        Value.Entry entry = mapping.entries().get(key);
        return entry == null ? mapping.at() : entry.keyAt();
    }

    private Value take(String key, String expected) {
        Value value = peek(key);
        if (value == null) {
            throw error(key, "missing; expected " + expected);
        }
        return note(key, value);
    }

    private static Value.Mapping asMapping(Value value, String key) {
        if (value instanceof Value.Mapping given) {
            return given;
        }
        throw new InputException(value.at(), key, "expected keys with values");
    }
}
