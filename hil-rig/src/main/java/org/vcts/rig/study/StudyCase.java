package org.vcts.rig.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.YamlText;

/**
 * One of the things that a study compares.
 *
 * @param changes by their dotted paths into the study's document
 */
record StudyCase(
        String name, Map<String, Value> changes, @Nullable Published published) {
    private static final int MOST_CASES = 10_000;

    /** Short keys for what is varied most. */
    private static final Map<String, String> PATHS = new TreeMap<>(Map.of(
            "signalling",
            "signalling",
            "convoy",
            "convoy",
            "relativity",
            "control.relativity",
            "margin",
            "control.margin",
            "cooperation",
            "control.cooperation",
            "law",
            "control.law"));

    /** A figure from the literature, to be shown beside ours. */
    record Published(String indicator, double value) {}

    Value.Mapping appliedTo(Value.Mapping document) {
        Value.Mapping changed = document;
        // The whole before its parts, whichever was written first.
        for (Map.Entry<String, Value> change : changes.entrySet().stream()
                .sorted(Comparator.comparingLong(entry ->
                        entry.getKey().chars().filter(letter -> letter == '.').count()))
                .toList()) {
            changed = Overrides.with(changed, change.getKey(), change.getValue());
        }
        return changed;
    }

    static List<StudyCase> expand(Section root) {
        List<StudyCase> cases = new ArrayList<>();
        for (Section entry : root.sections("cases")) {
            for (StudyCase one : expandEntry(entry)) {
                if (cases.stream().anyMatch(other -> other.name().equals(one.name()))) {
                    throw entry.error(
                            "name", "two cases are called '" + one.name() + "'; expected a name of its own for each");
                }
                cases.add(one);
            }
        }
        if (cases.isEmpty()) {
            throw root.error(
                    "cases",
                    "missing; expected a list such as [{vary: {signalling: [moving-block, virtual-coupling]}}]");
        }
        return cases;
    }

    private static List<StudyCase> expandEntry(Section entry) {
        entry.allow(Stream.concat(Stream.of("name", "set", "vary", "published"), PATHS.keySet().stream())
                .toArray(String[]::new));
        Map<String, Value> fixed = new LinkedHashMap<>();
        List<String> words = new ArrayList<>();
        Section set = entry.section("set");
        set.keys().forEach(key -> fixed.put(key, Objects.requireNonNullElse(set.peek(key), set.scalar(""))));
        PATHS.keySet().stream().filter(entry::has).forEach(key -> {
            fixed.put(PATHS.get(key), Objects.requireNonNull(entry.peek(key)));
            words.add(describe(key, Objects.requireNonNull(entry.peek(key))));
        });
        List<StudyCase> cases = List.of(new StudyCase(entry.text("name", String.join(", ", words)), fixed, null));
        Section vary = entry.section("vary");
        for (String key : vary.keys()) {
            List<Value> values = vary.items(key);
            if (values.isEmpty() || (long) cases.size() * values.size() > MOST_CASES) {
                throw vary.error(key, "expected a list of values, and at most " + MOST_CASES + " combinations");
            }
            cases = cases.stream()
                    .flatMap(base -> values.stream().map(value -> base.and(key, value)))
                    .toList();
        }
        if (cases.get(0).name().isEmpty()) {
            throw entry.error("name", "missing; expected a name, or a key to vary");
        }
        return withPublished(cases, entry.section("published"));
    }

    private StudyCase and(String key, Value value) {
        Map<String, Value> more = new LinkedHashMap<>(changes);
        more.put(PATHS.getOrDefault(key, key), value);
        return new StudyCase((name.isEmpty() ? "" : name + ", ") + describe(key, value), more, null);
    }

    private static String describe(String key, Value value) {
        String text = value instanceof Value.Scalar scalar ? scalar.text() : YamlText.onOneLine(value);
        return text.matches("[a-z][a-z0-9-]+") && !text.equals("none")
                ? text
                : key.substring(key.lastIndexOf('.') + 1).replace('_', ' ') + " " + text;
    }

    /** One figure for each case, in their order. */
    private static List<StudyCase> withPublished(List<StudyCase> cases, Section published) {
        published.allow("trains_per_hour", "headway_s", "cruise_headway_s");
        if (published.keys().isEmpty()) {
            return cases;
        }
        String key = published.keys().iterator().next();
        List<Value> figures = published.peek(key) instanceof Value.Scalar only ? List.of(only) : published.items(key);
        if (published.keys().size() > 1 || figures.size() != cases.size()) {
            throw published.error(
                    key, "expected one indicator, with a figure for each of the " + cases.size() + " cases");
        }
        return IntStream.range(0, cases.size())
                .mapToObj(index -> new StudyCase(
                        cases.get(index).name(),
                        cases.get(index).changes(),
                        new Published(
                                key, Measure.size(Dimension.NUMBER).read(figures.get(index), published.pathOf(key)))))
                .toList();
    }
}
