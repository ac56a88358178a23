package org.vcts.rig.scenario;

import java.util.List;
import java.util.Optional;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.wire.PointsPlan;

/**
 * Tracks and points. Trains run along each track in one direction, from its start to its end. A scenario's {@code line}
 * is a network of one track.
 *
 * @param scale 87 for a 1:87 model
 */
public record Network(List<Section> tracks, List<Points> points, double baliseSpacingM, double scale) {
    /**
     * One track. Positions are offsets from its start.
     *
     * @param id from 1, in the order of the list
     * @param next id of the track that follows at a plain joint; 0 if none does
     * @param signalsM where its block sections end; absent to have them placed
     */
    public record Section(
            int id,
            String name,
            double lengthM,
            Track profile,
            List<Stop> stops,
            int next,
            Optional<List<Double>> signalsM) {}

    public record Points(String name, PointsPlan plan) {}

    public Section track(int id) {
        return tracks.get(id - 1);
    }

    /** The tracks into which a train can run from the end of this one. */
    public List<Section> after(Section track) {
        for (Points these : points) {
            PointsPlan plan = these.plan();
            if (plan.getFacing()
                    ? plan.getStem() == track.id()
                    : plan.getLegsList().contains(track.id())) {
                return (plan.getFacing() ? plan.getLegsList() : List.of(plan.getStem()))
                        .stream().map(this::track).toList();
            }
        }
        return track.next() == 0 ? List.of() : List.of(track(track.next()));
    }

    /** Whether any track leads into this one. */
    public boolean isEntered(Section track) {
        return tracks.stream().anyMatch(other -> after(other).contains(track));
    }

    /** That of the points at the track's end; 0 if there are none. */
    double clearanceAtEndM(Section track) {
        return points.stream()
                .map(Points::plan)
                .filter(plan -> plan.getFacing()
                        ? plan.getStem() == track.id()
                        : plan.getLegsList().contains(track.id()))
                .mapToDouble(PointsPlan::getClearanceM)
                .sum();
    }
}
