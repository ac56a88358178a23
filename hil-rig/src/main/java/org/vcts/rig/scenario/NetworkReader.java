package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.wire.PointsPlan;

/** Reads {@code network}, or {@code line} as a network of one track. */
final class NetworkReader {
    static final String LINE = "line";

    private static final int MAX_BALISES = 1_000_000;
    static final List<String> TRACK_KEYS = List.of(
            "file",
            "length",
            "speed_limits",
            "gradients",
            "curves",
            "curve_resistance",
            "adhesion",
            "stops",
            "signals");
    static final List<String> SHARED_KEYS = List.of("dwell", "balise_spacing", "scale");

    private final double defaultLimitMps;
    private final double dwellS;
    private final List<String> names;
    private final List<TrackReader> readers = new ArrayList<>();
    private final List<Network.Section> tracks = new ArrayList<>();
    private final List<Network.Points> points = new ArrayList<>();
    /** What each track's end and start is already joined by. */
    private final Map<String, String> joints = new HashMap<>();

    private NetworkReader(Section shared, List<String> names, double defaultLimitMps) {
        this.names = names;
        this.defaultLimitMps = defaultLimitMps;
        dwellS = shared.quantity("dwell", Measure.size(Dimension.TIME), "30 s");
    }

    /** The network, and the readers of its tracks in the same order. */
    record Result(Network network, List<TrackReader> tracks) {}

    static Result readLine(Section line, double defaultLimitMps) {
        NetworkReader reader =
                new NetworkReader(line.allow(keys(TRACK_KEYS, SHARED_KEYS)), List.of(LINE), defaultLimitMps);
        reader.addTrack(LINE, line);
        return reader.finish(line, scaleOf(line));
    }

    /** The operator completes a track's keys from the file that it names. */
    static Result readNetwork(
            Section network, double defaultLimitMps, BiFunction<Value.Mapping, String, Value.Mapping> importer) {
        Section tracks =
                network.allow(keys(List.of("tracks", "points"), SHARED_KEYS)).section("tracks");
        if (tracks.keys().isEmpty()) {
            throw network.error("tracks", "missing; expected at least one track, such as {main: {length: 5 km}}");
        }
        NetworkReader reader = new NetworkReader(network, List.copyOf(tracks.keys()), defaultLimitMps);
        for (String name : tracks.keys()) {
            Section track = tracks.section(name, given -> importer.apply(given, tracks.pathOf(name)));
            reader.addTrack(name, track.allow(keys(TRACK_KEYS, List.of("next"))));
        }
        double scale = scaleOf(network);
        network.sections("points").forEach(points -> reader.addPoints(points, scale));
        return reader.finish(network, scale);
    }

    private void addTrack(String name, Section track) {
        double lengthM =
                track.quantity("length", Measure.positive(Dimension.LENGTH).upTo(TrackReader.POSITION.max()));
        TrackReader profile = new TrackReader(track, defaultLimitMps);
        List<Stop> stops = new ArrayList<>();
        for (Section stop : track.sections("stops")) {
            stop.allow("name", "at", "dwell", "length");
            String stopName = stop.text("name", (name.equals(LINE) ? "" : name + " ") + "stop " + (stops.size() + 1));
            double atM = stop.quantity("at", Measure.between(Dimension.LENGTH, 0, lengthM));
            if (!stops.isEmpty() && atM <= stops.get(stops.size() - 1).atM()) {
                throw stop.error("at", "out of order; expected a position beyond the stop before");
            }
            stops.add(new Stop(
                    stopName,
                    atM,
                    stop.quantity("dwell", Measure.size(Dimension.TIME), dwellS),
                    stop.optional("length", Measure.positive(Dimension.LENGTH)).orElse(Double.POSITIVE_INFINITY)));
        }
        int next = 0;
        if (track.has("next")) {
            String nextName = track.choice("next", names, null);
            join(track, "next", "end", name, "its key 'next'");
            join(track, "next", "start", nextName, "the end of " + name);
            next = names.indexOf(nextName) + 1;
        }
        readers.add(profile);
        tracks.add(new Network.Section(
                tracks.size() + 1, name, lengthM, profile.track(), stops, next, signals(track, lengthM)));
    }

    private static Optional<List<Double>> signals(Section track, double lengthM) {
        if (!track.has("signals") || track.isNone("signals")) {
            return track.has("signals") ? Optional.of(List.of()) : Optional.empty();
        }
        List<Row> rows = track.items("signals").stream()
                .map(item -> new Row(List.of(item), item.at(), track.pathOf("signals")))
                .toList();
        return Optional.of(DoubleStream.of(Row.ascending(rows, Measure.between(Dimension.LENGTH, 0, lengthM)))
                .boxed()
                .toList());
    }

    private void addPoints(Section section, double scale) {
        section.allow("id", "from", "to", "moving_time", "clearance");
        String name = section.text("id", "P" + (points.size() + 1));
        if (points.stream().anyMatch(other -> other.name().equals(name))) {
            throw section.error(
                    "id", "'" + name + "' is used twice; expected a name of its own for each set of points");
        }
        List<String> from = section.choices("from", names);
        List<String> to = section.choices("to", names);
        boolean facing = from.size() == 1;
        if (Math.min(from.size(), to.size()) != 1 || Math.max(from.size(), to.size()) < 2) {
            throw section.error(
                    facing ? "to" : "from",
                    "expected one track on one side of the points, and two or more on the other");
        }
        from.forEach(track -> join(section, "from", "end", track, "points " + name));
        to.forEach(track -> join(section, "to", "start", track, "points " + name));
        double clearanceM = section.quantity("clearance", Measure.size(Dimension.LENGTH), 30 / scale);
        for (String track : Stream.concat(from.stream(), to.stream()).toList()) {
            if (tracks.get(names.indexOf(track)).lengthM() <= clearanceM) {
                throw section.error(
                        "clearance",
                        "reaches beyond track " + track
                                + "; expected less than the length of each track at the points");
            }
        }
        PointsPlan plan = PointsPlan.newBuilder()
                .setFacing(facing)
                .setStem(names.indexOf((facing ? from : to).get(0)) + 1)
                .addAllLegs((facing ? to : from)
                        .stream().map(track -> names.indexOf(track) + 1).toList())
                .setClearanceM(clearanceM)
                .setMovingTimeS(section.quantity(
                        "moving_time", Measure.size(Dimension.TIME).upTo(3600), "8 s"))
                .build();
        points.add(new Network.Points(name, plan));
    }

    private void join(Section section, String key, String side, String track, String by) {
        String before = joints.put(side + " " + track, by);
        if (before != null) {
            throw section.error(
                    key,
                    "the %s of track %s is already joined by %s; expected one joint or set of points there"
                            .formatted(side, track, before));
        }
    }

    private Result finish(Section shared, double scale) {
        double totalM = tracks.stream().mapToDouble(Network.Section::lengthM).sum();
        Measure spacing = Measure.between(Dimension.LENGTH, totalM / MAX_BALISES, TrackReader.POSITION.max());
        return new Result(
                new Network(tracks, points, shared.quantity("balise_spacing", spacing, "500 m"), scale), readers);
    }

    private static double scaleOf(Section shared) {
        return shared.quantity("scale", Measure.between(Dimension.NUMBER, 1, 1000), "1");
    }

    private static String[] keys(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toArray(String[]::new);
    }
}
