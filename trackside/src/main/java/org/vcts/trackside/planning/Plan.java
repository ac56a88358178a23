package org.vcts.trackside.planning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Motion;

/**
 * What the planner found. With an obstacle there is no plan, and the lists are empty.
 *
 * @param value of the first objective: seconds, or a number of trains
 * @param lowerBound no plan with these trains, in this order and at these places along the platforms, has a lower value
 * @param headwayOptimal no plan with this value has a lower mean headway
 */
public record Plan(
        @Nullable Obstacle obstacle,
        List<Run> runs,
        List<Convoy> convoys,
        double value,
        double lowerBound,
        boolean optimal,
        boolean headwayOptimal,
        double meanHeadwayS,
        boolean timedOut) {

    /** It is not proven if the search found no plan, but one may exist. */
    public record Obstacle(String train, String rule, String message, boolean proven) {}

    /** The motion begins in the queue before the origin, and ends beyond the terminus if the train must make room there. */
    public record Run(String train, Motion motion, List<Stand> stands, double fastestS, double energyJ) {
        public double departS() {
            return stands.get(0).departS();
        }

        public double arriveS() {
            return stands.get(stands.size() - 1).arriveS();
        }

        public boolean leavesTerminus() {
            return motion.endS() > arriveS();
        }
    }

    /** One for each call. A time is NaN where the train starts, or stays. */
    public record Stand(String station, double atM, double arriveS, double departS) {}

    /** While the follower is too close for moving block. Positions are its own. */
    public record Convoy(String follower, String leader, double fromS, double toS, double fromM, double toM) {}

    static Plan impossible(Obstacle obstacle, boolean timedOut) {
        return new Plan(obstacle, List.of(), List.of(), Double.NaN, Double.NaN, false, false, Double.NaN, timedOut);
    }
}
