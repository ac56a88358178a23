package org.vcts.rig.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.route.StepProfile;
import org.vcts.rig.importer.Imports;

/** Turns a document into a checked scenario. */
final class ScenarioReader {
    private static final double MAX_DURATION_S = 1e7;
    /** The default duration allows this much for each stop, and for each train that may queue at it. */
    private static final double ALLOWANCE_PER_STOP_S = 300;

    private final Path folder;

    /** Paths in the document are relative to the folder. */
    ScenarioReader(Path folder) {
        this.folder = folder;
    }

    Scenario read(Value.Mapping document, String defaultName) {
        Section root = new Section(document, "");
        // The format comes first: a file of a later version will have keys that this one does not know.
        if (root.has("format")) {
            root.choice("format", List.of(Scenario.FORMAT), null);
        }
        root.allow(
                "format",
                "name",
                "seed",
                "duration",
                "line",
                "network",
                "stock",
                "trains",
                "signalling",
                "blocks",
                "control",
                "sensors",
                "radio",
                "plant",
                "events",
                "expect",
                "sweep");
        root.choice("format", List.of(Scenario.FORMAT), null);
        String name = root.text("name", defaultName);
        long seed = root.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE, 1);
        Map<String, Fleet> fleets = fleets(root);
        List<Stock> stocks = fleets.values().stream().map(Fleet::stock).toList();
        NetworkReader.Result layout = layout(root, fleets);
        Network network = layout.network();
        Settings settings = SettingsReader.read(root, network, stocks);
        List<Train> trains = TrainsReader.read(root, fleets, layout, settings);
        List<Event> events = EventsReader.read(root, network, trains);
        Expectations expect = ExpectationsReader.read(root.section("expect"), network, trains);
        double durationS = root.quantity(
                "duration", Measure.positive(Dimension.TIME).upTo(MAX_DURATION_S), ampleS(trains, events));
        return new Scenario(
                name,
                seed,
                durationS,
                network,
                trains,
                settings,
                events,
                expect,
                sweep(root.section("sweep")),
                root.understood());
    }

    Railway readRailway(Value.Mapping document) {
        Section root = new Section(document, "");
        Map<String, Fleet> fleets = fleets(root);
        Network network = layout(root, fleets).network();
        Value.Mapping understood = root.understood();
        Map<String, Value.Mapping> tracks = new LinkedHashMap<>();
        Value.Mapping shared =
                (Value.Mapping) Objects.requireNonNull(understood.get(root.has("line") ? "line" : "network"));
        if (shared.get("tracks") instanceof Value.Mapping listed) {
            listed.entries().forEach((name, entry) -> tracks.put(name, (Value.Mapping) entry.value()));
        } else {
            tracks.put(NetworkReader.LINE, shared.without(NetworkReader.SHARED_KEYS));
            shared = shared.without(NetworkReader.TRACK_KEYS);
        }
        return new Railway(
                network,
                fleets,
                tracks,
                shared.without("tracks"),
                Objects.requireNonNullElse(understood.get("stock"), shared));
    }

    Value.Mapping withImports(Value.Mapping document) {
        Value.Mapping whole = withEachImported(document, "stock", Imports::stock);
        if (whole.get("line") instanceof Value.Mapping line) {
            whole = whole.with("line", imported(line, "line", Imports::line));
        }
        return whole.get("network") instanceof Value.Mapping network
                ? whole.with("network", withEachImported(network, "tracks", Imports::line))
                : whole;
    }

    private Value.Mapping withEachImported(Value.Mapping holder, String key, UnaryOperator<Value.Mapping> translate) {
        if (!(holder.get(key) instanceof Value.Mapping given)) {
            return holder;
        }
        Value.Mapping all = given;
        for (String name : given.entries().keySet()) {
            all = given.get(name) instanceof Value.Mapping one
                    ? all.with(name, imported(one, key + "." + name, translate))
                    : all;
        }
        return holder.with(key, all);
    }

    private NetworkReader.Result layout(Section root, Map<String, Fleet> fleets) {
        if (root.has("line") == root.has("network")) {
            throw root.has("line")
                    ? root.error("network", "given beside 'line'; expected one of the two")
                    : root.error(
                            "line",
                            "missing; expected a line, such as {length: 5 km} or {file: line.json}, or a network");
        }
        double fastestMps = fleets.values().stream()
                .mapToDouble(fleet -> fleet.stock().maxSpeedMps())
                .max()
                .orElseThrow();
        return root.has("line")
                ? NetworkReader.readLine(
                        root.section("line", given -> imported(given, "line", Imports::line)), fastestMps)
                : NetworkReader.readNetwork(
                        root.section("network"), fastestMps, (given, path) -> imported(given, path, Imports::line));
    }

    private static Map<String, List<String>> sweep(Section sweep) {
        Map<String, List<String>> axes = new LinkedHashMap<>();
        for (String key : sweep.keys()) {
            List<String> values =
                    sweep.items(key).stream().map(YamlText::onOneLine).toList();
            if (values.isEmpty()) {
                throw sweep.error(key, "expected a list of values");
            }
            axes.put(key, values);
        }
        return axes;
    }

    private Map<String, Fleet> fleets(Section root) {
        Section stock = root.section("stock");
        if (stock.keys().isEmpty()) {
            throw root.error("stock", "missing; expected at least one kind of train, such as {metro: {length: 120 m}}");
        }
        Map<String, Fleet> stocks = new LinkedHashMap<>();
        for (String name : stock.keys()) {
            stocks.put(
                    name,
                    StockReader.read(
                            name, stock.section(name, given -> imported(given, stock.pathOf(name), Imports::stock))));
        }
        return stocks;
    }

    /** Replaces the key {@code file} with what the file says; the other keys override that. */
    private Value.Mapping imported(Value.Mapping given, String path, UnaryOperator<Value.Mapping> translate) {
        Section section = new Section(given, path);
        if (!section.has("file")) {
            return given;
        }
        Path file;
        try {
            file = folder.resolve(section.text("file"));
        } catch (InvalidPathException e) {
            throw section.error("file", "not a path: " + e.getReason());
        }
        if (!Files.isRegularFile(file)) {
            throw section.error("file", "no such file: " + file + "; expected a path relative to the scenario");
        }
        return given.without("file").over(translate.apply(Documents.read(file)));
    }

    /** Long enough for any train that is getting anywhere: twice the time at the speed limits, and the stops. */
    private static double ampleS(List<Train> trains, List<Event> events) {
        double slowestMps = trains.stream()
                .mapToDouble(train -> train.stock().maxSpeedMps())
                .min()
                .orElseThrow();
        double longestS = 0;
        for (Train train : trains) {
            Journey journey = train.journey();
            StepProfile limits = journey.track().speedLimitMps();
            double totalS = Math.max(
                    train.departS(),
                    journey.stops().stream().mapToDouble(Stop::departS).max().orElse(0));
            double fromM = train.headM();
            for (int step = limits.stepAt(fromM); step < limits.size() && fromM < journey.endOfTrackM(); step++) {
                double toM = Math.min(
                        journey.endOfTrackM(), step + 1 < limits.size() ? limits.fromM(step + 1) : Double.MAX_VALUE);
                totalS += 2 * (toM - fromM) / Math.min(slowestMps, limits.value(step));
                fromM = toM;
            }
            totalS += journey.stops().stream()
                    .mapToDouble(stop -> stop.dwellS() + ALLOWANCE_PER_STOP_S)
                    .sum();
            longestS = Math.max(longestS, totalS);
        }
        double eventsS = events.stream()
                .mapToDouble(event -> event.untilS() - event.atS())
                .filter(Double::isFinite)
                .sum();
        return Math.ceil(longestS
                + eventsS
                + ALLOWANCE_PER_STOP_S
                        * trains.stream()
                                .filter(train -> !train.startsCoupled())
                                .count());
    }
}
