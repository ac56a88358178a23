package org.vcts.trackside.planning;

import java.util.List;

/** A set of rules, as the least time between the starts of two legs. */
interface Headways {
    interface Demand {
        /** At this time into its leg, the follower needs to have started it so long after the leader started its own. */
        void add(double followerS, double offsetS, String rule);
    }

    /** However the two are driven, the follower passes its place at least so long after the leader passes its own. Times are those of the fastest trips. */
    record Gate(double followerS, double leaderS, double headwayS, String rule) {}

    static Headways of(Rules rules) {
        return rules instanceof Rules.Protection protection
                ? new ProtectionHeadways(protection)
                : new PublishedHeadways((Rules.Published) rules);
    }

    void demands(Meeting.Ground ground, Leg follower, Leg leader, Demand demand);

    List<Gate> gates(Meeting.Ground ground, Trip follower, Trip leader);
}
