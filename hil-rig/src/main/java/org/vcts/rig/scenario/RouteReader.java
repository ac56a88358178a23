package org.vcts.rig.scenario;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Words;
import org.vcts.proto.route.Motion;

/** Reads a train's {@code route}, {@code laps} and {@code stops}. */
final class RouteReader {
    private static final int MAX_LAPS = 10_000;
    private static final double MAX_BALISES = 2e6;

    private record Key(List<Integer> tracks, int laps) {}

    private final Network network;
    private final double behindM;
    private final Map<Key, Way> ways = new HashMap<>();

    /** Trains may stand up to {@code behindM} before the start of a track that nothing leads into. */
    RouteReader(Network network, double behindM) {
        this.network = network;
        this.behindM = behindM;
    }

    Way way(Section train) {
        List<String> names =
                network.tracks().stream().map(Network.Section::name).toList();
        if (!train.has("route") && names.size() > 1) {
            throw train.error("route", "missing; expected the tracks in order, from " + Words.either(names));
        }
        List<Network.Section> tracks = (train.has("route") ? train.choices("route", names) : names)
                .stream().map(name -> network.tracks().get(names.indexOf(name))).toList();
        if (tracks.isEmpty()) {
            throw train.error("route", "is empty; expected at least one track");
        }
        for (int leg = 1; leg < tracks.size(); leg++) {
            requireJoined(train, "route", tracks.get(leg - 1), tracks.get(leg));
            if (tracks.indexOf(tracks.get(leg)) < leg) {
                throw train.error(
                        "route",
                        "takes track " + tracks.get(leg).name()
                                + " twice; expected each track once, and 'laps' for a loop");
            }
        }
        int laps = laps(train);
        if (laps > 0) {
            requireJoined(train, "laps", tracks.get(tracks.size() - 1), tracks.get(0));
            if (tracks.stream().mapToDouble(Network.Section::lengthM).sum() * laps / network.baliseSpacingM()
                    > MAX_BALISES) {
                throw train.error("laps", "passes too many balises; expected fewer laps");
            }
        }
        return ways.computeIfAbsent(
                new Key(tracks.stream().map(Network.Section::id).toList(), laps),
                key -> Way.over(network, tracks, laps, behindM));
    }

    /** 0 for an open route. */
    static int laps(Section train) {
        return train.has("laps") ? (int) train.integer("laps", 1, MAX_LAPS, 1) : 0;
    }

    /** The stops at which the train calls: those that it names, or else all. */
    static List<Stop> calls(Section train, Way way) {
        if (!train.has("stops")) {
            return way.stops();
        }
        List<String> onRoute = way.stops().stream().map(Stop::name).distinct().toList();
        if (onRoute.isEmpty() && !train.items("stops").isEmpty()) {
            throw train.error("stops", "the route has no stops; expected none");
        }
        if (train.peek("stops") instanceof Value.Sequence list
                && list.items().stream().anyMatch(Value.Mapping.class::isInstance)) {
            return timedCalls(train.sections("stops"), onRoute, way);
        }
        List<String> named = train.choices("stops", onRoute);
        return way.stops().stream().filter(stop -> named.contains(stop.name())).toList();
    }

    private static List<Stop> timedCalls(List<Section> entries, List<String> onRoute, Way way) {
        Map<String, Section> byName = new HashMap<>();
        for (Section entry : entries) {
            if (byName.put(
                            entry.allow("name", "dwell", "depart", "arrive", "short")
                                    .choice("name", onRoute, null),
                            entry)
                    != null) {
                throw entry.error("name", "is given twice; expected each stop once");
            }
        }
        Measure time = Measure.size(Dimension.TIME);
        return way.stops().stream()
                .filter(stop -> byName.containsKey(stop.name()))
                .map(stop -> {
                    Section entry = Objects.requireNonNull(byName.get(stop.name()));
                    double shortM = entry.optional(
                                    "short",
                                    Measure.size(Dimension.LENGTH)
                                            .upTo(Math.min(stop.platformM(), TrackReader.POSITION.max())))
                            .orElse(0);
                    return new Stop(
                            stop.name(),
                            stop.atM() - shortM,
                            entry.optional("dwell", time).orElse(stop.dwellS()),
                            stop.platformM() - shortM,
                            entry.optional("depart", time).orElse(0),
                            entry.optional("arrive", time).orElse(Double.NaN),
                            shortM);
                })
                .sorted(Comparator.comparingDouble(Stop::atM))
                .toList();
    }

    /** Null unless the train has a {@code plan}. */
    static @Nullable Motion plan(Section train) {
        if (!train.has("plan")) {
            return null;
        }
        List<Row> rows = Row.table(train, "plan", "[time, position, speed]");
        try {
            return new Motion(
                    Row.ascending(rows, Measure.size(Dimension.TIME)),
                    rows.stream()
                            .mapToDouble(row -> row.read(1, TrackReader.POSITION))
                            .toArray(),
                    rows.stream()
                            .mapToDouble(row -> row.read(2, Measure.size(Dimension.SPEED)))
                            .toArray());
        } catch (IllegalArgumentException e) {
            throw train.error("plan", e.getMessage() + "; expected rows [time, position, speed] in order");
        }
    }

    private void requireJoined(Section train, String key, Network.Section from, Network.Section to) {
        List<String> next =
                network.after(from).stream().map(Network.Section::name).toList();
        if (!next.contains(to.name())) {
            throw train.error(
                    key,
                    "track %s does not lead into %s; %s"
                            .formatted(
                                    from.name(),
                                    to.name(),
                                    next.isEmpty() ? "it is a dead end" : "expected " + Words.either(next)));
        }
    }
}
