package org.vcts.rig.scenario;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.radio.LinkKind;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.wire.TracksideInputs;

/** Reads {@code events}. */
final class EventsReader {
    private static final String DEFAULT_DOWNTIME = "5 s";

    private record Kind(List<String> keys, Function<Section, Event.Action> read) {}

    private final Network network;
    private final List<Train> trains;
    private final List<String> trainIds;
    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    /** For each train, all that it is ever to follow. */
    private final Map<Integer, List<Integer>> leaders = new HashMap<>();

    private EventsReader(Network network, List<Train> trains) {
        this.network = network;
        this.trains = trains;
        trainIds = trains.stream().map(Train::id).toList();
        kind("radio-outage", this::outage, "link", "train", "direction");
        kind(
                "radio-noise",
                EventsReader::noise,
                "link",
                "loss",
                "burst",
                "latency",
                "jitter",
                "duplication",
                "corruption");
        kind("emergency-brake", event -> new Event.EmergencyBrake(train(event)), "train");
        kind(
                "set-speed",
                event -> new Event.SetSpeed(train(event), event.quantity("speed", Measure.size(Dimension.SPEED))),
                "train",
                "speed");
        kind("couple", this::couple, "train", "to");
        kind("split", this::split, "train", "before");
        kind("emergency-stop", event -> new Event.EmergencyStop(anyTrain(event)), "train");
        kind("speed-restriction", this::speedRestriction, "track", "from", "to", "speed");
        kind("low-adhesion", this::lowAdhesion, "track", "from", "to", "adhesion", "announced");
        kind("points-failure", this::pointsFailure, "points");
        kind("rbc-restart", event -> new Event.Halt(OptionalInt.empty(), true));
        kind("controller-restart", event -> new Event.Halt(OptionalInt.of(train(event)), true), "train");
        kind("controller-freeze", event -> new Event.Halt(OptionalInt.of(train(event)), false), "train");
        kind(
                "integrity-loss",
                event -> new Event.IntegrityLoss(train(event), event.flag("parts", true)),
                "train",
                "parts");
        kind("balise-missed", event -> sensorFault(event, new SensorFaults(true, 0, false, 0)), "train");
        Measure slip = Measure.positive(Dimension.SHARE).upTo(1);
        kind(
                "wheel-slide",
                event -> sensorFault(event, new SensorFaults(false, event.quantity("slip", slip, "30 %"), false, 0)),
                "train",
                "slip");
        kind("range-blind", event -> sensorFault(event, new SensorFaults(false, 0, true, 0)), "train");
        kind(
                "range-lying",
                event -> sensorFault(
                        event, new SensorFaults(false, 0, false, event.quantity("by", TrackReader.POSITION))),
                "train",
                "by");
        for (PartFault fault : PartFault.values()) {
            kind(fault.label(), event -> new Event.PartFailure(train(event), fault), "train");
        }
    }

    static List<Event> read(Section root, Network network, List<Train> trains) {
        EventsReader reader = new EventsReader(network, trains);
        for (int train = 0; train < trains.size(); train++) {
            OptionalInt leader = trains.get(train).follows();
            if (leader.isPresent() && !reader.order(train, leader.getAsInt())) {
                throw root.error(
                        "trains",
                        "train " + trains.get(train).id()
                                + " would follow itself, by way of others; expected one train to lead");
            }
        }
        return root.sections("events").stream().map(reader::event).toList();
    }

    private void kind(String name, Function<Section, Event.Action> read, String... keys) {
        kinds.put(
                name,
                new Kind(
                        Stream.concat(Stream.of("at", "do", "for"), Stream.of(keys))
                                .toList(),
                        read));
    }

    private Event event(Section event) {
        if (!event.has("do")) {
            event.allow(kinds.values().stream()
                    .flatMap(kind -> kind.keys().stream())
                    .distinct()
                    .toArray(String[]::new));
        }
        Kind kind = Objects.requireNonNull(kinds.get(event.choice("do", kinds.keySet(), null)));
        double atS = event.allow(kind.keys().toArray(String[]::new)).quantity("at", Measure.size(Dimension.TIME));
        Event.Action action = kind.read().apply(event);
        Measure duration = Measure.positive(Dimension.TIME);
        boolean restarts = action instanceof Event.Halt halt && halt.restarts();
        double forS = restarts
                ? event.quantity("for", duration, DEFAULT_DOWNTIME)
                : event.optional("for", duration).orElse(Double.POSITIVE_INFINITY);
        return new Event(atS, atS + forS, action);
    }

    private static List<LinkKind> links(Section event) {
        return switch (event.choice("link", List.of("t2t", "t2g", "all"), "all")) {
            case "t2t" -> List.of(LinkKind.T2T);
            case "t2g" -> List.of(LinkKind.T2G);
            default -> List.of(LinkKind.values());
        };
    }

    private static Event.Action noise(Section event) {
        Measure chance = Measure.between(Dimension.SHARE, 0, 1);
        Measure delay = Measure.size(Dimension.TIME).upTo(3600);
        return new Event.RadioNoise(
                links(event),
                event.quantity("loss", chance, "0 %"),
                event.quantity("burst", Measure.between(Dimension.NUMBER, 1, 1e6), "1"),
                event.quantity("latency", delay, "0 s"),
                event.quantity("jitter", delay, "0 s"),
                event.quantity("duplication", chance, "0 %"),
                event.quantity("corruption", chance, "0 %"));
    }

    private Event.Action outage(Section event) {
        List<LinkKind> links = links(event);
        String direction = event.choice("direction", List.of("both", "sent", "received"), "both");
        if (!direction.equals("both") && !event.has("train")) {
            throw event.error("direction", "says nothing without a train; expected the key 'train' too");
        }
        return new Event.RadioOutage(links, anyTrain(event), !direction.equals("received"), !direction.equals("sent"));
    }

    private Event.Action couple(Section event) {
        int train = train(event);
        int leader = trainIds.indexOf(event.choice("to", trainIds, null));
        if (!trains.get(train)
                .journey()
                .way()
                .sharesTrackWith(trains.get(leader).journey().way())) {
            throw event.error("to", "the two routes have no track in common; expected a train on the same way");
        }
        if (!order(train, leader)) {
            throw event.error(
                    "to",
                    "train " + trainIds.get(train) + " would follow itself; expected a train that never follows it");
        }
        return new Event.Couple(train, leader);
    }

    /** Notes the order; false if it closes a circle. */
    private boolean order(int train, int leader) {
        Deque<Integer> ahead = new ArrayDeque<>(List.of(leader));
        Set<Integer> seen = new HashSet<>();
        while (!ahead.isEmpty()) {
            int next = ahead.pop();
            if (seen.add(next)) {
                ahead.addAll(leaders.getOrDefault(next, List.of()));
            }
        }
        leaders.computeIfAbsent(train, key -> new ArrayList<>()).add(leader);
        return !seen.contains(train);
    }

    private Event.Action split(Section event) {
        int train = train(event);
        if (!event.has("before")) {
            return new Event.Split(train, OptionalDouble.empty());
        }
        List<Stop> stops = trains.get(train).journey().stops();
        List<String> names = stops.stream().map(Stop::name).toList();
        return new Event.Split(
                train,
                OptionalDouble.of(stops.get(names.indexOf(event.choice("before", new LinkedHashSet<>(names), null)))
                        .atM()));
    }

    private Event.Action speedRestriction(Section event) {
        double speedMps = event.quantity("speed", Measure.between(Dimension.SPEED, 0.001, 1000));
        return new Event.Restriction(stretch(event).setSpeedMps(speedMps).build(), true);
    }

    private Event.Action lowAdhesion(Section event) {
        double adhesion = event.quantity("adhesion", Measure.between(Dimension.SHARE, 0.001, 2));
        return new Event.Restriction(stretch(event).setAdhesion(adhesion).build(), event.flag("announced", true));
    }

    private TracksideInputs.Restriction.Builder stretch(Section event) {
        List<String> names =
                network.tracks().stream().map(Network.Section::name).toList();
        Network.Section track = network.tracks()
                .get(names.indexOf(event.choice("track", names, names.size() == 1 ? names.get(0) : null)));
        double fromM =
                event.quantity("from", Measure.between(Dimension.LENGTH, 0, Math.nextDown(track.lengthM())), "0 m");
        double toM =
                event.quantity("to", new Measure(Dimension.LENGTH, fromM, false, track.lengthM()), track.lengthM());
        return TracksideInputs.Restriction.newBuilder()
                .setTrack(track.id())
                .setFromM(fromM)
                .setToM(toM);
    }

    private Event.Action pointsFailure(Section event) {
        List<String> names = network.points().stream().map(Network.Points::name).toList();
        if (names.isEmpty()) {
            throw event.error("points", "the scenario has no points; expected them under network.points");
        }
        return new Event.PointsFailure(names.indexOf(event.choice("points", names, null)));
    }

    private Event.Action sensorFault(Section event, SensorFaults faults) {
        return new Event.SensorFault(train(event), faults);
    }

    private OptionalInt anyTrain(Section event) {
        return event.has("train") ? OptionalInt.of(train(event)) : OptionalInt.empty();
    }

    private int train(Section event) {
        return trainIds.indexOf(event.choice("train", trainIds, null));
    }
}
