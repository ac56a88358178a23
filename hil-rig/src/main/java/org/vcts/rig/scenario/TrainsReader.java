package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Words;
import org.vcts.proto.wire.RoutePlan;

/** Reads {@code trains}: it places each on its route, and checks that it can stand there. */
final class TrainsReader {
    private static final int MAX_TRAINS = 1000;

    private final Map<String, Fleet> fleets;
    private final Network network;
    private final Settings settings;
    private final RouteReader routes;
    private final List<Placed> placed = new ArrayList<>();

    private TrainsReader(Map<String, Fleet> fleets, Network network, Settings settings, int count) {
        this.fleets = fleets;
        this.network = network;
        this.settings = settings;
        double longestM = fleets.values().stream()
                .mapToDouble(fleet -> fleet.stock().lengthM())
                .max()
                .orElseThrow();
        routes = new RouteReader(network, Math.min(2 * count * longestM, MAX_TRAINS * network.baliseSpacingM()));
    }

    static List<Train> read(Section root, Map<String, Fleet> fleets, NetworkReader.Result layout, Settings settings) {
        List<Section> sections = root.sections("trains");
        if (sections.isEmpty() || sections.size() > MAX_TRAINS) {
            throw root.error(
                    "trains", "expected a list of 1 to " + MAX_TRAINS + " trains, such as [{id: A, stock: metro}]");
        }
        TrainsReader reader = new TrainsReader(fleets, layout.network(), settings, sections.size());
        sections.forEach(reader::place);
        Set<Map.Entry<String, Integer>> checked = new HashSet<>();
        for (Placed train : reader.placed) {
            for (RoutePlan.Leg leg : train.way().plan().getLegsList()) {
                if (checked.add(Map.entry(train.fleet().name(), leg.getTrack()))) {
                    layout.tracks()
                            .get(leg.getTrack() - 1)
                            .checkBrakes(train.fleet().name(), train.fleet().stock());
                }
            }
        }
        reader.checkPoints();
        StartingConvoys convoys = new StartingConvoys(reader.placed, layout.network(), settings);
        JourneyReader journeys = new JourneyReader(reader.placed, layout.network(), settings, convoys);
        return reader.placed.stream()
                .map(train -> complete(train, convoys, journeys))
                .toList();
    }

    private void place(Section train) {
        train.allow("id", "stock", "route", "laps", "head", "depart", "stops", "follow", "actual", "plan");
        String id = train.text("id");
        if (placed.stream().anyMatch(other -> other.id().equals(id))) {
            throw train.error("id", "'" + id + "' is used twice; expected a name of its own for each train");
        }
        String onlyStock = fleets.size() == 1 ? fleets.keySet().iterator().next() : null;
        Fleet fleet = Objects.requireNonNull(fleets.get(train.choice("stock", fleets.keySet(), onlyStock)));
        Way way = routes.way(train);
        Network.Section first = network.track(way.route().trackOf(0));
        boolean bounded = network.isEntered(first) && way.route().lapM() == 0;
        Placed before = null;
        for (Placed other : placed) {
            before = other.way().route().trackOf(0) == first.id() ? other : before;
        }
        double lengthM = fleet.stock().lengthM();
        double linedUpM = before == null
                ? (bounded ? lengthM : 0)
                : before.rearM() - clearances(way).lineUpM(fleet.stock());
        Measure position = way.route().lapM() == 0
                ? TrackReader.POSITION
                : Measure.between(
                        Dimension.LENGTH, -way.route().lapM(), way.route().lapM());
        Placed here = new Placed(
                placed.size(), train, id, fleet, way, train.quantity("head", position, linedUpM), actual(train));
        if (bounded && here.rearM() < 0) {
            throw train.error(
                    "head",
                    "train %s does not fit on its route; expected its head at %s m or beyond, or the track before %s in its route"
                            .formatted(id, Words.number(lengthM, 3), first.name()));
        }
        if (way.route().lapM() > 0 && way.route().lapM() <= lengthM) {
            throw train.error("laps", "train " + id + " is longer than its loop; expected a longer loop");
        }
        placed.forEach(other -> checkApart(here, other));
        placed.add(here);
    }

    private void checkApart(Placed train, Placed other) {
        boolean overlaps = train.gapToM(other) <= 0
                || other.gapToM(train) <= 0
                || (train.way().route().equals(other.way().route()) && train.headM() == other.headM());
        boolean onLine = network.tracks().size() == 1 && train.way().route().lapM() == 0;
        if (overlaps || (onLine && train.headM() > other.headM())) {
            String where = onLine
                    ? "its head before %s m, the rear of %s".formatted(Words.number(other.rearM(), 3), other.id())
                    : "a gap between them";
            throw train.section()
                    .error(
                            "head",
                            "train %s %s train %s; expected %s"
                                    .formatted(
                                            train.id(),
                                            overlaps ? "overlaps" : "is listed after, but stands ahead of,",
                                            other.id(),
                                            where));
        }
    }

    /** Two trains that start at the same points must need them to lie the same way. */
    private void checkPoints() {
        Map<Integer, Map.Entry<Placed, Way.Crossing>> users = new HashMap<>();
        for (Placed train : placed) {
            double doubtM = 2 * clearances(train.way()).positionErrorM();
            for (Way.Crossing crossing :
                    train.way().crossingsNear(network, train.rearM() - doubtM, train.headM() + doubtM)) {
                Map.Entry<Placed, Way.Crossing> other = users.put(crossing.points(), Map.entry(train, crossing));
                if (other != null && other.getValue().position() != crossing.position()) {
                    throw train.section()
                            .error(
                                    "head",
                                    "trains %s and %s both stand within the clearance of points %s, and need different ways; expected one further off"
                                            .formatted(
                                                    other.getKey().id(),
                                                    train.id(),
                                                    network.points()
                                                            .get(crossing.points())
                                                            .name()));
                }
            }
        }
    }

    private static Actual actual(Section train) {
        Section actual = train.section("actual")
                .allow(
                        "emergency_brake",
                        "brake_delay",
                        "position_bias",
                        "odometry_bias",
                        "speed_bias",
                        "range_bias",
                        "clock_drift",
                        "battery");
        return new Actual(
                actual.optional(
                        "emergency_brake", Measure.size(Dimension.ACCELERATION).upTo(100)),
                actual.optional("brake_delay", StockReader.DELAY),
                actual.optional("position_bias", TrackReader.POSITION),
                actual.optional("odometry_bias", Measure.between(Dimension.SHARE, -0.9, 0.9)),
                actual.optional("speed_bias", Measure.between(Dimension.SPEED, -100, 100)),
                actual.optional("range_bias", TrackReader.POSITION),
                actual.optional("clock_drift", Measure.between(Dimension.SHARE, -0.5, 0.5)),
                actual.optional("battery", Measure.between(Dimension.SHARE, 0, 2)));
    }

    private static Train complete(Placed train, StartingConvoys convoys, JourneyReader journeys) {
        Placed leader = convoys.leaderOf(train);
        OptionalInt follows = leader == null ? OptionalInt.empty() : OptionalInt.of(leader.index());
        double departS = train.section().quantity("depart", Measure.size(Dimension.TIME), "0 s");
        return new Train(
                train.id(),
                train.fleet(),
                train.headM(),
                departS,
                follows,
                convoys.coupledAtStart(train) != null,
                train.actual(),
                journeys.read(train),
                RouteReader.plan(train.section()));
    }

    private Clearances clearances(Way way) {
        return new Clearances(settings, way.track());
    }
}
