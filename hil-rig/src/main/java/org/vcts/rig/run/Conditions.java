package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.plant.devices.PointMachine;
import org.vcts.plant.dynamics.Track;
import org.vcts.plant.radio.LinkKind;
import org.vcts.plant.radio.Noise;
import org.vcts.plant.radio.Outage;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.TracksideInputs;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Scenario;

/** Plays a scenario's events: it puts trains, points and the trackside's inputs into the state that holds at each time. */
final class Conditions {
    private final Scenario scenario;
    private final List<BenchTrain> trains;
    private final List<PointMachine> points;
    private List<Event> byTime = List.of();
    private final TreeSet<Long> changesNs = new TreeSet<>(List.of(0L));
    /** A speed restriction binds each train from the end of the authority that it held when the restriction came. */
    private final Map<Event, double[]> bindsFromM = new HashMap<>();

    private List<Event> holding = List.of();
    private long appliedAtNs;
    private TracksideInputs inputs = TracksideInputs.getDefaultInstance();

    Conditions(Scenario scenario, List<BenchTrain> trains, List<PointMachine> points) {
        this.scenario = scenario;
        this.trains = trains;
        this.points = points;
        setEvents(scenario.events());
    }

    /** One that should have begun already begins at once. */
    void setEvents(List<Event> events) {
        byTime = events.stream().sorted(Comparator.comparingDouble(Event::atS)).toList();
        byTime.forEach(event -> changesNs.addAll(List.of(Nanos.of(event.atS()), Nanos.of(event.untilS()))));
    }

    static List<Outage> outages(Scenario scenario) {
        List<Outage> outages = new ArrayList<>();
        for (Event event : scenario.events()) {
            if (event.action() instanceof Event.RadioOutage outage) {
                OptionalInt node = outage.train().stream().map(Missions::nodeOf).findFirst();
                long fromNs = Nanos.of(event.atS());
                long untilNs = Nanos.of(event.untilS());
                for (LinkKind link : outage.links()) {
                    if (outage.sent()) {
                        outages.add(new Outage(link, node, OptionalInt.empty(), fromNs, untilNs));
                    }
                    if (outage.received()) {
                        outages.add(new Outage(link, OptionalInt.empty(), node, fromNs, untilNs));
                    }
                }
            }
        }
        return outages;
    }

    static List<Noise> noises(Scenario scenario) {
        List<Noise> noises = new ArrayList<>();
        for (Event event : scenario.events()) {
            if (event.action() instanceof Event.RadioNoise noise) {
                noise.links()
                        .forEach(link -> noises.add(new Noise(
                                link,
                                Nanos.of(event.atS()),
                                Nanos.of(event.untilS()),
                                noise.loss(),
                                noise.burst(),
                                noise.latencyS(),
                                noise.jitterS(),
                                noise.duplication(),
                                noise.corruption())));
            }
        }
        return noises;
    }

    void advanceTo(long timeNs) {
        if (changesNs.isEmpty() || changesNs.first() > timeNs) {
            return;
        }
        changesNs.headSet(timeNs, true).clear();
        appliedAtNs = timeNs;
        holding = byTime.stream().filter(event -> event.holdsAt(timeNs)).toList();
        for (int index = 0; index < trains.size(); index++) {
            applyTo(index, trains.get(index));
        }
        for (int index = 0; index < points.size(); index++) {
            Event.PointsFailure failure = new Event.PointsFailure(index);
            points.get(index).setJammed(actions(Event.PointsFailure.class).anyMatch(failure::equals));
        }
        inputs = TracksideInputs.newBuilder()
                .addAllRestrictions(actions(Event.Restriction.class)
                        .filter(Event.Restriction::announced)
                        .map(Event.Restriction::where)
                        .toList())
                .addAllEmergencyStops(actions(Event.EmergencyStop.class)
                        .flatMapToInt(stop ->
                                stop.train().isPresent() ? stop.train().stream() : IntStream.range(0, trains.size()))
                        .map(Missions::nodeOf)
                        .boxed()
                        .toList())
                .addAllOrders(IntStream.range(0, trains.size())
                        .boxed()
                        .flatMap(this::ordersFor)
                        .toList())
                .build();
    }

    /** Adds any halt or restart of the node to its frame. */
    void inject(int node, RigFrame.Builder frame) {
        for (Event event : byTime) {
            if (event.action() instanceof Event.Halt halt
                    && node
                            == (halt.train().isEmpty()
                                    ? Envelope.TRACKSIDE
                                    : Missions.nodeOf(halt.train().getAsInt()))) {
                frame.setHalted(frame.getHalted() || event.holdsAt(appliedAtNs));
                frame.setRestarts(
                        frame.getRestarts() + (halt.restarts() && Nanos.of(event.untilS()) <= appliedAtNs ? 1 : 0));
            }
        }
    }

    TracksideInputs tracksideInputs() {
        for (int index = 0; index < points.size(); index++) {
            PointMachine machine = points.get(index);
            boolean known = index < inputs.getPointsCount();
            if (!known
                    || inputs.getPoints(index).getLocked() != machine.isLocked()
                    || inputs.getPoints(index).getPosition() != machine.position()) {
                TracksideInputs.PointsDetection.Builder detected = TracksideInputs.PointsDetection.newBuilder()
                        .setPosition(machine.position())
                        .setLocked(machine.isLocked());
                inputs = (known
                                ? inputs.toBuilder().setPoints(index, detected)
                                : inputs.toBuilder().addPoints(detected))
                        .build();
            }
        }
        return inputs;
    }

    private void applyTo(int index, BenchTrain train) {
        // Of several speeds that the driver has set, the latest holds.
        double speedMps = actions(Event.SetSpeed.class, index)
                .mapToDouble(Event.SetSpeed::speedMps)
                .reduce((earlier, later) -> later)
                .orElse(Double.NaN);
        train.setHandles(actions(Event.EmergencyBrake.class, index).findAny().isPresent(), speedMps);
        train.setIntegrity(
                actions(Event.IntegrityLoss.class, index).findAny().isPresent(),
                actions(Event.IntegrityLoss.class, index).anyMatch(Event.IntegrityLoss::parts));
        train.body.setFaults(
                actions(Event.SensorFault.class, index)
                        .map(Event.SensorFault::faults)
                        .reduce(SensorFaults.NONE, SensorFaults::and),
                actions(Event.PartFailure.class, index)
                        .map(Event.PartFailure::fault)
                        .collect(Collectors.toSet()));
        train.setTrack(restricted(index, train.truth.train.journey()));
    }

    private Track restricted(int train, Journey journey) {
        Track track = journey.track();
        Route route = journey.route();
        StepProfile limitsMps = track.speedLimitMps();
        StepProfile adhesion = track.adhesion();
        for (Event event : holding) {
            if (!(event.action() instanceof Event.Restriction restriction)) {
                continue;
            }
            TracksideInputs.Restriction where = restriction.where();
            double bindsM = bindsFromM
                    .computeIfAbsent(
                            event,
                            key -> trains.stream()
                                    .mapToDouble(each -> each.truth.grantedToM)
                                    .toArray())[train];
            for (int leg = route.legAt(trains.get(train).truth.rearM);
                    leg <= route.legAt(journey.endOfTrackM());
                    leg++) {
                double startM = route.startOfM(leg) + where.getFromM();
                double endM = route.startOfM(leg) + where.getToM();
                if (route.trackOf(leg) == where.getTrack() && where.hasSpeedMps() && bindsM < endM) {
                    limitsMps = limitsMps.lowered(Math.max(startM, bindsM), endM, where.getSpeedMps());
                } else if (route.trackOf(leg) == where.getTrack() && where.hasAdhesion()) {
                    adhesion = adhesion.lowered(startM, endM, where.getAdhesion());
                }
            }
        }
        return new Track(limitsMps, track.gradient(), track.curveResistance(), adhesion, track.curvaturePerM());
    }

    /** Orders take effect in order of time: one to couple adds a leader, and one to split ends all that came before it. */
    private Stream<TracksideInputs.StandingOrder> ordersFor(int train) {
        List<TracksideInputs.StandingOrder.Builder> orders = new ArrayList<>();
        IntFunction<TracksideInputs.StandingOrder.Builder> toFollow =
                leader -> TracksideInputs.StandingOrder.newBuilder()
                        .setFollower(Missions.nodeOf(train))
                        .setLeader(Missions.nodeOf(leader));
        scenario.trains().get(train).follows().ifPresent(leader -> orders.add(toFollow.apply(leader)));
        for (Event.Order order : actions(Event.Order.class, train).toList()) {
            if (order instanceof Event.Couple couple) {
                orders.add(toFollow.apply(couple.leader()));
            } else if (order instanceof Event.Split split) {
                split.beforeM()
                        .ifPresentOrElse(untilM -> orders.forEach(each -> each.setUntilM(untilM)), orders::clear);
            }
        }
        return scenario.settings().virtualCoupling()
                ? orders.stream().map(TracksideInputs.StandingOrder.Builder::build)
                : Stream.empty();
    }

    private <A extends Event.Action> Stream<A> actions(Class<A> kind) {
        return holding.stream().map(Event::action).filter(kind::isInstance).map(kind::cast);
    }

    private <A extends Event.OnTrain> Stream<A> actions(Class<A> kind, int train) {
        return actions(kind).filter(action -> action.train() == train);
    }
}
