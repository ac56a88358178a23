package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.PointsPlan;
import org.vcts.proto.wire.RoutePlan;

/**
 * A route with all that lies along it. Trains that go the same way share one.
 *
 * @param stops at every platform, whether a train calls there or not
 */
public record Way(
        RoutePlan plan, Route route, Track track, List<Stop> stops, List<Double> balisesM, List<Crossing> crossings) {
    /** Each stop has a balise this share of the spacing before it, as metros have for precise stops. */
    private static final double APPROACH_BALISE = 0.05;

    /**
     * Where the route passes points, and how they must lie.
     *
     * @param points an index into the network's points
     */
    public record Crossing(int points, int position, double atM) {}

    /**
     * Lays the tracks end to end.
     *
     * @param laps 0 for an open route
     * @param behindM how far before its start an open route needs balises
     */
    static Way over(Network network, List<Network.Section> tracks, int laps, double behindM) {
        RoutePlan.Builder plan = RoutePlan.newBuilder().setClosed(laps > 0);
        tracks.forEach(track ->
                plan.addLegs(RoutePlan.Leg.newBuilder().setTrack(track.id()).setLengthM(track.lengthM())));
        Route route = new Route(plan.build());
        // A lap before the first, for the rear of a train at the start; and one after the last, which starts part way.
        int firstLeg = laps > 0 ? -tracks.size() : 0;
        int lastLeg = (laps > 0 ? laps + 2 : 1) * tracks.size() - 1;
        List<Stop> stops = new ArrayList<>();
        List<Crossing> crossings = new ArrayList<>();
        TreeSet<Double> balisesM = new TreeSet<>();
        double spacingM = network.baliseSpacingM();
        for (int leg = firstLeg; leg <= lastLeg; leg++) {
            Network.Section track = network.track(route.trackOf(leg));
            double startM = route.startOfM(leg);
            for (Stop stop : track.stops()) {
                stops.add(stop.movedTo(startM + stop.atM()));
                balisesM.add(startM + stop.atM() - APPROACH_BALISE * Math.min(spacingM, track.lengthM()));
            }
            for (int index = leg == 0 && laps == 0 ? (int) Math.floor(-behindM / spacingM) : 0;
                    index * spacingM < track.lengthM();
                    index++) {
                balisesM.add(startM + index * spacingM);
            }
            if (leg > firstLeg) {
                crossingInto(network, route.trackOf(leg - 1), track.id(), startM)
                        .ifPresent(crossings::add);
            }
        }
        Function<Function<Track, StepProfile>, StepProfile> joined =
                part -> join(network, route, firstLeg, lastLeg, part);
        Track track = new Track(
                joined.apply(Track::speedLimitMps),
                joined.apply(Track::gradient),
                joined.apply(Track::curveResistance),
                joined.apply(Track::adhesion),
                joined.apply(Track::curvaturePerM));
        return new Way(plan.build(), route, track, stops, List.copyOf(balisesM), crossings);
    }

    private static Optional<Crossing> crossingInto(Network network, int from, int to, double atM) {
        for (int index = 0; index < network.points().size(); index++) {
            PointsPlan plan = network.points().get(index).plan();
            int position = plan.getLegsList().indexOf(plan.getFacing() ? to : from);
            if (position >= 0 && plan.getStem() == (plan.getFacing() ? from : to)) {
                return Optional.of(new Crossing(index, position, atM));
            }
        }
        return Optional.empty();
    }

    private static StepProfile join(
            Network network, Route route, int firstLeg, int lastLeg, Function<Track, StepProfile> part) {
        TreeMap<Double, Double> steps = new TreeMap<>();
        for (int leg = firstLeg; leg <= lastLeg; leg++) {
            Network.Section track = network.track(route.trackOf(leg));
            StepProfile profile = part.apply(track.profile());
            for (int step = leg == firstLeg ? 0 : profile.stepAt(0); step < profile.size(); step++) {
                double offsetM = leg == firstLeg ? profile.fromM(step) : Math.max(0, profile.fromM(step));
                boolean changes = steps.isEmpty() || steps.lastEntry().getValue() != profile.value(step);
                if (changes && (offsetM < track.lengthM() || leg == lastLeg)) {
                    steps.put(route.startOfM(leg) + offsetM, profile.value(step));
                }
            }
        }
        return new StepProfile(
                steps.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                steps.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /**
     * The gap from a head on this way to another train's body, or infinity if none of that lies on this way ahead. Where
     * the other train is joining or leaving this way, only the part that is on it counts.
     */
    public double gapM(double headM, Way other, double otherRearM, double otherHeadM) {
        double gapM = Double.POSITIVE_INFINITY;
        Route theirs = other.route();
        int rearLeg = theirs.legAt(otherRearM);
        int headLeg = theirs.legAt(otherHeadM);
        for (int leg = rearLeg; leg <= headLeg; leg++) {
            double startM = theirs.startOfM(leg);
            double fromM = leg == rearLeg ? otherRearM - startM : 0;
            double toM = (leg == headLeg ? otherHeadM : theirs.startOfM(leg + 1)) - startM;
            double endsAtM = route.distanceOf(theirs.trackOf(leg), toM, headM + route.lapM() / 2);
            if (endsAtM > headM) {
                gapM = Math.min(gapM, endsAtM - (toM - fromM) - headM);
            }
        }
        return gapM;
    }

    /** The crossings whose clearance reaches into the stretch. */
    public List<Crossing> crossingsNear(Network network, double fromM, double toM) {
        return crossings.stream()
                .filter(crossing -> {
                    double clearanceM =
                            network.points().get(crossing.points()).plan().getClearanceM();
                    return crossing.atM() + clearanceM > fromM && crossing.atM() - clearanceM < toM;
                })
                .toList();
    }

    boolean sharesTrackWith(Way other) {
        return !Collections.disjoint(plan.getLegsList(), other.plan.getLegsList());
    }
}
