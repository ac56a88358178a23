package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.route.Route;

/**
 * Where a train goes. Positions count along its route, through all laps of a closed one.
 *
 * @param stops those ahead of it at the start; never empty
 * @param positionErrorM the most that the declared position error grows to between two balises
 * @param roomM what a train needs beyond a stop to be able to reach it
 * @param closedUpGapM a train that stands nearer than this behind another has come as close as it can
 * @param blockGapM how much further behind it signals may hold it
 */
public record Journey(
        Way way,
        List<Stop> stops,
        double endOfTrackM,
        double positionErrorM,
        double roomM,
        double closedUpGapM,
        double blockGapM) {
    public Track track() {
        return way.track();
    }

    public Route route() {
        return way.route();
    }
}
