package org.vcts.rig.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.onboard.control.Laws;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.model.Vehicle;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.TrainData;
import org.vcts.rig.scenario.Declared;
import org.vcts.rig.scenario.Fleet;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Signalling;
import org.vcts.rig.scenario.Stop;
import org.vcts.rig.scenario.Train;
import org.vcts.rig.scenario.Way;
import org.vcts.trackside.planning.Problem;
import org.vcts.trackside.planning.Rules;
import org.vcts.trackside.planning.Unit;

/** Reads a problem's document. */
final class TaskReader {
    private static final List<String> SCENARIO_KEYS =
            List.of("seed", "line", "network", "stock", "signalling", "control", "sensors", "radio", "plant");
    private static final List<String> OWN_KEYS = List.of(
            "format",
            "name",
            "routes",
            "trains",
            "train_count",
            "pattern",
            "arrive_by",
            "objective",
            "period",
            "rules",
            "published",
            "buffer",
            "allowance",
            "convoy",
            "time_limit");
    private static final int MOST_TRAINS = 1000;
    private static final Measure TIME = Measure.size(Dimension.TIME).upTo(1e6);

    /** @param keys empty for a train that {@code train_count} made */
    private record Listed(String id, String stock, List<String> route, Section keys) {}

    private final Section root;
    private final Railway railway;
    private final IdentityHashMap<Way, Problem.Path> paths = new IdentityHashMap<>();
    private final Map<String, Unit> units = new HashMap<>();

    private TaskReader(Section root, Railway railway) {
        this.root = root;
        this.railway = railway;
    }

    static Task read(Value.Mapping document, Path folder, String defaultName) {
        Section root = new Section(document, "")
                .format(Task.FORMAT)
                .allow(Stream.concat(OWN_KEYS.stream(), SCENARIO_KEYS.stream()).toArray(String[]::new));
        root.choice(
                "signalling",
                List.of(Signalling.VIRTUAL_COUPLING.label(), Signalling.MOVING_BLOCK.label()),
                Signalling.VIRTUAL_COUPLING.label());
        Value.Mapping keys = document.without(OWN_KEYS);
        return new TaskReader(root, Scenarios.railway(keys, folder)).read(keys, root.text("name", defaultName));
    }

    private Task read(Value.Mapping given, String name) {
        List<Listed> listed = listed();
        Sidings sidings = new Sidings(railway, listed.size());
        Values values = new Values(given.at());
        Value.Mapping keys = values.with("format", values.text(Scenario.FORMAT)).with("name", values.text(name));
        for (String key :
                given.without(List.of("line", "network", "stock")).entries().keySet()) {
            keys = keys.with(key, Objects.requireNonNull(given.get(key)));
        }
        keys = keys.with("network", sidings.network()).with("stock", railway.stock());
        Scenario lineUp = Scenarios.of(keys.with(
                "trains",
                values.list(listed.stream()
                        .map(train -> values.with("id", values.text(train.id()))
                                .with("stock", values.text(train.stock()))
                                .with("route", values.texts(train.route()))
                                .with("stops", values.texts(List.of()))))));
        List<Problem.Train> trains = IntStream.range(0, listed.size())
                .mapToObj(index -> train(listed.get(index), lineUp.trains().get(index), lineUp, sidings))
                .toList();
        Problem.Objective objective =
                Problem.Objective.valueOf(root.choice("objective", List.of("rtmin", "atmin", "nummax"), "rtmin")
                        .toUpperCase(Locale.ROOT));
        Problem problem = new Problem(
                trains,
                rules(lineUp.settings()),
                lineUp.settings().virtualCoupling(),
                objective,
                root.quantity("period", TIME, "1 h"),
                root.quantity("allowance", Measure.between(Dimension.SHARE, 0, 1), "0 %"),
                (int) root.integer("convoy", 1, MOST_TRAINS, 4));
        return new Task(name, problem, lineUp, root.quantity("time_limit", TIME, "45 s"), keys);
    }

    private List<Listed> listed() {
        Map<String, List<String>> routes = railway.routes(root);
        List<String> stocks = List.copyOf(railway.fleets().keySet());
        if (root.has("trains") == root.has("train_count")) {
            throw root.error("trains", "expected either a list of trains, or 'train_count'");
        }
        boolean inTurns =
                root.choice("pattern", List.of("batch", "turns"), "batch").equals("turns");
        if (root.has("train_count")) {
            int count = (int) root.integer("train_count", 1, MOST_TRAINS, 1);
            List<List<String>> ways = List.copyOf(routes.values());
            return IntStream.range(0, count)
                    .mapToObj(index -> new Listed(
                            Integer.toString(index + 1),
                            stocks.get(index % stocks.size()),
                            ways.get(inTurns ? index % ways.size() : index * ways.size() / count),
                            root.section("trains")))
                    .toList();
        }
        List<Listed> listed = new ArrayList<>();
        for (Section train : root.sections("trains")) {
            String id = train.allow("id", "stock", "route", "stops", "earliest", "arrive_by")
                    .text("id");
            if (listed.stream().anyMatch(other -> other.id().equals(id))) {
                throw train.error("id", "'" + id + "' is used twice; expected a name of its own for each train");
            }
            listed.add(new Listed(
                    id,
                    train.choice("stock", stocks, stocks.size() == 1 ? stocks.get(0) : null),
                    Objects.requireNonNull(routes.get(train.choice(
                            "route", routes.keySet(), routes.keySet().iterator().next()))),
                    train));
        }
        if (listed.isEmpty() || listed.size() > MOST_TRAINS) {
            throw root.error("trains", "expected a list of 1 to " + MOST_TRAINS + " trains, such as [{id: A}]");
        }
        return listed;
    }

    private Problem.Train train(Listed listed, Train standing, Scenario lineUp, Sidings sidings) {
        Way way = standing.journey().way();
        List<Stop> stations =
                way.stops().stream().filter(stop -> !Sidings.isOne(stop)).toList();
        List<String> names = stations.stream().map(Stop::name).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw root.error(
                    "routes",
                    "train " + listed.id() + " passes two stops of one name; expected a name of its own for each");
        }
        List<String> called = listed.keys().has("stops") ? listed.keys().choices("stops", names) : names;
        // Every train calls at its origin and at the last stop of its route.
        List<Problem.Call> calls = IntStream.range(0, stations.size())
                .filter(index -> index == 0 || index + 1 == stations.size() || called.contains(names.get(index)))
                .mapToObj(stations::get)
                .map(stop -> new Problem.Call(stop.name(), stop.atM(), stop.dwellS(), stop.platformM()))
                .toList();
        Network.Section last =
                railway.trackNamed(listed.route().get(listed.route().size() - 1));
        double clearM = way.route().startOfM(listed.route().size() - 1) + last.lengthM() + sidings.clearingM(last);
        return new Problem.Train(
                listed.id(),
                units.computeIfAbsent(listed.stock(), name -> unit(standing.fleet(), lineUp.settings())),
                paths.computeIfAbsent(way, key -> path(way, lineUp.network(), clearM)),
                calls,
                listed.keys().optional("earliest", TIME).orElse(0),
                listed.keys()
                        .optional("arrive_by", TIME)
                        .orElse(root.optional("arrive_by", TIME).orElse(Double.POSITIVE_INFINITY)));
    }

    private static Unit unit(Fleet fleet, Settings settings) {
        TrainData data = Declared.trainData(fleet.stock());
        Tuning tuning = Tuning.of(
                OnboardMission.newBuilder()
                        .setControl(settings.control())
                        .setT2T(settings.t2t().timing())
                        .build(),
                Vehicle.of(data));
        return new Unit(
                data,
                Declared.tractionData(fleet.stock()),
                fleet.stock().effectiveMassKg(),
                fleet.stock().efficiency(),
                fleet.compatibility(),
                tuning.settleS());
    }

    private static Problem.Path path(Way way, Network network, double clearM) {
        Track track = way.track();
        return new Problem.Path(
                way.route(),
                track.speedLimitMps(),
                track.gradient().plus(track.curveResistance()),
                track.adhesion(),
                way.crossings().stream()
                        .map(crossing -> new Problem.Crossing(
                                network.points().get(crossing.points()).name(),
                                network.points().get(crossing.points()).plan(),
                                crossing.position(),
                                crossing.atM()))
                        .toList(),
                clearM);
    }

    private Rules rules(Settings settings) {
        Section published = root.section("published").allow("margin", "interval", "fine_interval", "fine_length");
        double scale = railway.network().scale();
        double longestM = railway.network().tracks().stream()
                .mapToDouble(Network.Section::lengthM)
                .max()
                .orElseThrow();
        Measure interval = Measure.between(Dimension.LENGTH, longestM / 1e4, 1e7);
        Measure length = Measure.size(Dimension.LENGTH).upTo(1e5);
        Rules.Published thesis = new Rules.Published(
                published.quantity("margin", length, 100 / scale),
                published.quantity("interval", interval, 1000 / scale),
                published.quantity("fine_interval", interval, 100 / scale),
                published.quantity("fine_length", length, 1500 / scale));
        double bufferS = root.quantity("buffer", Measure.size(Dimension.TIME).upTo(3600), "2 s");
        if (root.choice("rules", List.of("protection", "published"), "protection")
                .equals("published")) {
            return thesis;
        }
        ControlTuning control = settings.control();
        if (!control.getLaw().equals(Laws.MPC)
                || control.getConstantMargin()
                || control.getBrakeContract()
                || Double.isFinite(control.getMaxConvoyLengthM())) {
            throw root.error(
                    "control",
                    "the protection rules do not cover this; expected the law mpc, a dynamic margin, no brake contract and no max_convoy_length");
        }
        return new Rules.Protection(
                control,
                settings.sensors(),
                settings.t2t().timing(),
                settings.t2g().timing(),
                Tuning.PLANNED_BRAKE_SHARE,
                bufferS);
    }
}
