package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.wire.RoutePlan;

/**
 * Where a train goes. Positions count along its route.
 *
 * @param stops those ahead of it at the start; never empty
 * @param positionErrorM the most that the declared position error grows to between two balises
 * @param closedUpGapM a train that stands nearer than this behind another has come as close as it can
 */
public record Journey(
        RoutePlan route,
        Track track,
        List<Stop> stops,
        List<Double> balisesM,
        double endOfTrackM,
        double positionErrorM,
        double closedUpGapM) {}
