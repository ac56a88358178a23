package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Route;

/**
 * A train and the one before it on a track, or at points that must move between them. Positions are the follower's.
 *
 * @param ground for points, the track that leads up to them
 */
record Meeting(int follower, int leader, Ground ground) {
    /**
     * What a meeting's rules depend on, besides the two legs.
     *
     * @param shiftM added to a position of the follower, gives the leader's
     * @param nextPointsM infinite unless the track ends at points
     * @param points null on a track
     */
    record Ground(
            double fromM,
            double toM,
            double shiftM,
            double nextPointsM,
            boolean coupled,
            Problem.@Nullable Crossing points) {}

    static List<Meeting> of(Problem problem) {
        List<Meeting> meetings = new ArrayList<>();
        Map<Integer, Integer> lastOnTrack = new HashMap<>();
        Map<String, Integer> lastAtPoints = new HashMap<>();
        for (int index = 0; index < problem.trains().size(); index++) {
            Problem.Train train = problem.trains().get(index);
            Route route = train.path().route();
            for (int leg = 0; route.hasLeg(leg); leg++) {
                double endM = route.startOfM(leg + 1);
                Problem.Crossing ours = train.path().crossingAt(endM).orElse(null);
                Integer before = lastOnTrack.put(route.trackOf(leg), index);
                if (before != null) {
                    Problem.Train leader = problem.trains().get(before);
                    double shiftM = leader.path().route().startOfM(leader.path().legOn(route.trackOf(leg)))
                            - route.startOfM(leg);
                    meetings.add(new Meeting(
                            index,
                            before,
                            new Ground(
                                    leg == 0 ? Double.NEGATIVE_INFINITY : route.startOfM(leg),
                                    endM,
                                    shiftM,
                                    ours == null ? Double.POSITIVE_INFINITY : endM,
                                    problem.couples(train, leader),
                                    null)));
                }
                before = ours == null ? null : lastAtPoints.put(ours.name(), index);
                if (ours != null && before != null) {
                    Problem.Train leader = problem.trains().get(before);
                    Problem.Crossing theirs = leader.path().crossings().stream()
                            .filter(other -> other.name().equals(ours.name()))
                            .findFirst()
                            .orElseThrow();
                    if (theirs.position() != ours.position()) {
                        meetings.add(new Meeting(
                                index,
                                before,
                                new Ground(
                                        route.startOfM(leg),
                                        endM,
                                        theirs.atM() - endM,
                                        endM,
                                        problem.couples(train, leader),
                                        ours)));
                    }
                }
            }
        }
        return meetings;
    }
}
