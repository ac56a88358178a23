package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.List;
import org.vcts.proto.input.Words;
import org.vcts.proto.route.Route;

/** Lays out a train's stops and the end of its track, and checks that it fits them. */
final class JourneyReader {
    private final List<Placed> placed;
    private final Network network;
    private final Settings settings;
    private final StartingConvoys convoys;

    JourneyReader(List<Placed> placed, Network network, Settings settings, StartingConvoys convoys) {
        this.placed = placed;
        this.network = network;
        this.settings = settings;
        this.convoys = convoys;
    }

    Journey read(Placed train) {
        Way way = train.way();
        Route route = way.route();
        Clearances clearances = new Clearances(settings, way.track());
        double roomM = placed.stream()
                .mapToDouble(other -> clearances.atRestM(other.fleet().stock(), other.actual()))
                .max()
                .orElseThrow();
        double startM = convoys.convoyHeadM(train);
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
}
