package org.vcts.trackside.planning;

import java.util.List;
import java.util.Optional;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.PointsPlan;

/**
 * Trains to be planned. They use every track and every set of points in the order of the list.
 *
 * @param periodS {@link Objective#NUMMAX} counts the trains that have arrived by then
 * @param coupling false for moving block
 * @param allowance the share by which each train's running may take longer, to save energy
 * @param mostAtPlatform trains that may stand at one platform together
 */
public record Problem(
        List<Train> trains,
        Rules rules,
        boolean coupling,
        Objective objective,
        double periodS,
        double allowance,
        int mostAtPlatform) {
    public enum Objective {
        /** The least sum of running times. */
        RTMIN,
        /** The least sum of arrival times. */
        ATMIN,
        /** The fewest trains that arrive after the period. */
        NUMMAX
    }

    /** Its calls run from its origin to its terminus. */
    public record Train(String id, Unit unit, Path path, List<Call> calls, double earliestS, double arriveByS) {}

    /** Positions count along the route. Trains that go the same way share one.
     *
     * @param clearM a train that has to make room at its terminus is planned up to here
     */
    public record Path(
            Route route,
            StepProfile limitMps,
            StepProfile gradient,
            StepProfile adhesion,
            List<Crossing> crossings,
            double clearM) {

        /** The leg of the route that is on the track; -1 if none is. */
        int legOn(int track) {
            for (int leg = 0; route.hasLeg(leg); leg++) {
                if (route.trackOf(leg) == track) {
                    return leg;
                }
            }
            return -1;
        }

        Optional<Crossing> crossingAt(double atM) {
            return crossings.stream().filter(crossing -> crossing.atM() == atM).findFirst();
        }
    }

    public record Crossing(String name, PointsPlan points, int position, double atM) {}

    /** The platform reaches back from the mark, and may be infinite. */
    public record Call(String station, double markM, double dwellS, double platformM) {}

    boolean couples(Train follower, Train leader) {
        return coupling && follower.unit().compatibility().equals(leader.unit().compatibility());
    }
}
