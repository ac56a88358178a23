package org.vcts.rig.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;
import org.vcts.rig.scenario.Fleet;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Stop;

/**
 * Writes the scenario in which some departures of a study are run. Trains queue before the origin, move up to it and
 * leave at their time. Beyond each route lies a long unsignalled track, so that nothing there holds them back.
 */
final class Staging {
    /** When the first train leaves. By then it has coupled, and drawn up to the origin. */
    static final double START_S = 100;

    private static final String RUN_OUT = "beyond ";

    /** The first train starts this far before the origin at full size, so that it calls there like the others. */
    private static final double DRAW_UP_M = 30;

    private final Study study;
    private final Values values;
    private final Value.Mapping common;

    private final double drawUpM;

    Staging(Study study) {
        this.study = study;
        values = new Values(study.scenarioKeys().at());
        Network network = study.railway().network();
        drawUpM = DRAW_UP_M / network.scale();
        Value.Mapping tracks = Value.Mapping.empty(values.at());
        for (Network.Section track : network.tracks()) {
            Value.Mapping keys = study.railway().keysWithOrigin(track);
            if (network.after(track).isEmpty()) {
                tracks = tracks.with(track.name(), keys.with("next", values.text(RUN_OUT + track.name())))
                        .with(RUN_OUT + track.name(), runOut(track));
            } else {
                tracks = tracks.with(track.name(), keys);
            }
        }
        common = study.scenarioKeys()
                .without("line")
                .with("format", values.text(Scenario.FORMAT))
                .with("network", study.railway().shared().with("tracks", tracks));
    }

    Scenario scenarioOf(List<Departure> departures) {
        List<Value> trains = new ArrayList<>();
        List<Value> events = new ArrayList<>();
        Set<String> startedOn = new HashSet<>();
        for (Departure departure : departures) {
            for (int unit = 0; unit < departure.units().size(); unit++) {
                Service service = departure.units().get(unit);
                Value.Mapping train = trainOf(service, START_S + departure.timeOfS(unit), departure.extraDwellS());
                if (startedOn.add(service.route().get(0))) {
                    train = train.with("head", values.quantity(Dimension.LENGTH, -drawUpM));
                }
                if (unit > 0) {
                    Service leader = departure.units().get(unit - 1);
                    train = train.with("follow", values.text(leader.id()));
                    slipOf(service, leader).ifPresent(events::add);
                }
                trains.add(train);
            }
        }
        return Scenarios.of(
                common.with("trains", values.list(trains.stream())).with("events", values.list(events.stream())));
    }

    private Value.Mapping trainOf(Service service, double departS, Map<String, Double> extraDwellS) {
        List<String> route = new ArrayList<>(service.route());
        route.add(RUN_OUT + route.get(route.size() - 1));
        Stream<Value> origin = Stream.of(values.with(
                        "name", values.text(Railway.originOf(study.railway().trackNamed(route.get(0)))))
                .with("dwell", values.text("0 s"))
                .with("depart", values.quantity(Dimension.TIME, departS)));
        Stream<Value> calls = service.calls().stream()
                .map(call -> values.with("name", values.text(call.station()))
                        .with(
                                "dwell",
                                values.quantity(
                                        Dimension.TIME,
                                        call.dwellS() + extraDwellS.getOrDefault(call.station(), 0.0))));
        Stream<Value> end = Stream.of(values.with("name", values.text(route.get(route.size() - 1))));
        return values.with("id", values.text(service.id()))
                .with("stock", values.text(service.stock()))
                .with("route", values.texts(route))
                .with("stops", values.list(Stream.of(origin, calls, end).flatMap(Function.identity())));
    }

    /** A unit slips off for the first station on their common way at which its leader does not call. */
    private Optional<Value> slipOf(Service unit, Service leader) {
        Set<String> shared = study.railway().network().tracks().stream()
                .filter(track -> leader.route().contains(track.name()))
                .flatMap(track -> track.stops().stream())
                .map(Stop::name)
                .collect(Collectors.toSet());
        return unit.calls().stream()
                .filter(call -> shared.contains(call.station()) && !leader.callsAt(call.station()))
                .findFirst()
                .map(call -> values.with("at", values.text("0 s"))
                        .with("do", values.text("split"))
                        .with("train", values.text(unit.id()))
                        .with("before", values.text(call.station())));
    }

    /** Room for all trains at twice their braking distance, and at the margin of any law. */
    private Value.Mapping runOut(Network.Section track) {
        double limitMps = track.profile().speedLimitMps().valueAt(track.lengthM());
        double eachM = study.services().stream()
                .map(study::fleetOf)
                .map(Fleet::stock)
                .mapToDouble(stock -> {
                    double speedMps = Math.min(limitMps, stock.maxSpeedMps());
                    return stock.lengthM()
                            + speedMps
                                    * (4 * stock.brakeDelayS()
                                            + speedMps
                                                    / Math.min(stock.serviceBrakeMps2(), stock.guaranteedBrakeMps2()));
                })
                .max()
                .orElseThrow();
        Value length = values.quantity(
                Dimension.LENGTH, Math.ceil(eachM * (3 + study.services().size())));
        return values.with("length", length)
                .with(
                        "stops",
                        values.list(Stream.of(values.with("name", values.text(RUN_OUT + track.name()))
                                .with("at", length))))
                .with("speed_limits", values.quantity(Dimension.SPEED, limitMps))
                .with("signals", values.text("none"));
    }
}
