package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Words;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.RoutePlan;

/** Reads {@code trains}: it places each on its route, checks that it can stand there, and lays out its journey. */
final class TrainsReader {
    private static final int MAX_TRAINS = 1000;

    private record Placed(int index, Section section, String id, Fleet fleet, Way way, double headM, Actual actual) {
        double rearM() {
            return headM - fleet.stock().lengthM();
        }

        double gapToM(Placed other) {
            return way.gapM(headM, other.way, other.rearM(), other.headM);
        }
    }

    private final Map<String, Fleet> fleets;
    private final Network network;
    private final Settings settings;
    private final RouteReader routes;
    private final List<Placed> placed = new ArrayList<>();
    private final Map<Integer, Optional<Placed>> coupledTo = new HashMap<>();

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
        return reader.placed.stream().map(reader::complete).toList();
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

    private Train complete(Placed train) {
        Placed leader = leaderOf(train);
        OptionalInt follows = leader == null ? OptionalInt.empty() : OptionalInt.of(leader.index());
        double departS = train.section().quantity("depart", Measure.size(Dimension.TIME), "0 s");
        return new Train(
                train.id(),
                train.fleet(),
                train.headM(),
                departS,
                follows,
                coupledAtStart(train) != null,
                train.actual(),
                journey(train),
                RouteReader.plan(train.section()));
    }

    private @Nullable Placed leaderOf(Placed train) {
        Section section = train.section();
        if (!section.has("follow")) {
            return null;
        }
        String written = section.text("follow");
        String id =
                Section.match(written, placed.stream().map(Placed::id).toList()).orElse(written);
        Placed leader = placed.stream()
                .filter(other -> other.id().equals(id) && !other.equals(train))
                .findFirst()
                .orElse(null);
        Placed ahead = directlyAhead(train);
        // On one track nothing can change places, so only the train directly ahead can ever be followed.
        if (network.tracks().size() == 1 && (leader == null || !leader.equals(ahead))) {
            throw section.error(
                    "follow",
                    "cannot follow '" + id + "'; expected "
                            + (ahead == null
                                    ? "no such key, since this is the first train"
                                    : ahead.id() + ", the train directly ahead"));
        }
        if (leader == null) {
            throw section.error("follow", "cannot follow '" + id + "'; expected the id of another train");
        }
        if (!train.way().sharesTrackWith(leader.way())) {
            throw section.error(
                    "follow",
                    "the routes of %s and %s have no track in common; expected a train on the same way"
                            .formatted(train.id(), id));
        }
        return leader;
    }

    private @Nullable Placed directlyAhead(Placed train) {
        return placed.stream()
                .filter(other -> !other.equals(train) && Double.isFinite(train.gapToM(other)))
                .min(Comparator.comparingDouble(train::gapToM))
                .orElse(null);
    }

    /** The leader, if it stands directly ahead with no points between that the two would have to wait for. */
    private @Nullable Placed coupledAtStart(Placed train) {
        return coupledTo
                .computeIfAbsent(train.index(), index -> Optional.ofNullable(findCoupled(train)))
                .orElse(null);
    }

    private @Nullable Placed findCoupled(Placed train) {
        Placed leader = settings.virtualCoupling() ? leaderOf(train) : null;
        if (leader == null || !leader.equals(directlyAhead(train))) {
            return null;
        }
        double rearM = train.headM() + train.gapToM(leader);
        boolean pointsBetween = train.way().crossings().stream()
                .anyMatch(crossing -> crossing.atM() > train.headM() && crossing.atM() <= rearM);
        return pointsBetween ? null : leader;
    }

    private Journey journey(Placed train) {
        Way way = train.way();
        Route route = way.route();
        Clearances clearances = clearances(way);
        double roomM = placed.stream()
                .mapToDouble(other -> clearances.atRestM(other.fleet().stock(), other.actual()))
                .max()
                .orElseThrow();
        double startM = convoyHeadM(train);
        double toleranceM = settings.control().getStopToleranceM();
        int legs = way.plan().getLegsCount();
        double endM =
                route.lapM() > 0 ? startM + RouteReader.laps(train.section()) * route.lapM() : route.startOfM(legs);
        List<Stop> stops = new ArrayList<>(RouteReader.calls(train.section(), way));
        stops.removeIf(stop -> stop.atM() <= startM + toleranceM || stop.atM() > endM + toleranceM);
        stops.forEach(stop -> checkPlatform(train, stop));
        double usableEndM =
                route.lapM() > 0 ? endM + roomM : endM - clearanceAtEndM(network.track(route.trackOf(legs - 1)));
        double lastTrackM = route.lapM() > 0 ? endM - route.lapM() : route.startOfM(legs - 1);
        if (stops.isEmpty() || stops.get(stops.size() - 1).atM() < lastTrackM) {
            stops.add(new Stop("end of route", usableEndM - roomM, 0, Double.POSITIVE_INFINITY));
        }
        Stop last = stops.get(stops.size() - 1);
        if (last.atM() <= startM + toleranceM) {
            throw train.section()
                    .error(
                            "head",
                            "train %s has nowhere to go; expected its head before %s m, where it must stop for the end of its route"
                                    .formatted(train.id(), Words.number(last.atM(), 1)));
        }
        boolean runsOn = route.lapM() > 0
                || network.after(network.track(route.trackOf(legs - 1))).isEmpty();
        if (!runsOn && last.atM() + roomM > usableEndM) {
            throw train.section()
                    .error(
                            "route",
                            "ends too soon after %s; expected %s m of track beyond it, or the next track in the route"
                                    .formatted(last.name(), Words.number(roomM + endM - usableEndM, 1)));
        }
        return new Journey(
                way,
                stops,
                Math.max(usableEndM, last.atM() + roomM),
                clearances.positionErrorM(),
                roomM,
                roomM + clearances.keptAtRestM(train.fleet().stock()),
                BlocksReader.longestWaitM(settings.blocks(), network));
    }

    /** Where the head of the train's convoy starts, along the train's route. A stop up to there is where they leave from. */
    private double convoyHeadM(Placed train) {
        double headM = train.headM();
        Placed unit = train;
        int units = 1;
        for (Placed leader = coupledAtStart(unit); leader != null; leader = coupledAtStart(unit)) {
            if (++units > placed.size()) {
                throw train.section()
                        .error("follow", "these trains follow each other in a circle; expected one of them to lead");
            }
            headM += unit.gapToM(leader) + leader.fleet().stock().lengthM();
            unit = leader;
        }
        return headM;
    }

    private static void checkPlatform(Placed train, Stop stop) {
        if (train.fleet().stock().lengthM() > stop.platformM()) {
            throw train.section()
                    .error(
                            "stops",
                            "train %s is %s m long, and the platform at %s only %s m; expected a shorter train, or 'stops' without it"
                                    .formatted(
                                            train.id(),
                                            Words.number(train.fleet().stock().lengthM(), 3),
                                            stop.name(),
                                            Words.number(stop.platformM(), 3)));
        }
    }

    private double clearanceAtEndM(Network.Section track) {

        return network.after(track).isEmpty()
                ? 0
                : Math.max(network.clearanceAtEndM(track), settings.control().getStandstillGapM());
    }

    private Clearances clearances(Way way) {
        return new Clearances(settings, way.track());
    }
}
