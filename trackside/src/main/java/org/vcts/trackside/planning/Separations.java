package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the rules into least times between the starts of legs. With those, timing a plan is a linear problem. */
final class Separations {
    private static final int HEADWAY_SAMPLES = 20;

    /**
     * Between two legs.
     *
     * @param offsetS negative infinity if no rule binds them
     * @param sharedM the length that both run in service
     * @param laterS how much later into its leg the follower passes a place of that, on average
     */
    record Between(double offsetS, String rule, double sharedM, double laterS) {}

    record Separation(int follower, int followerLeg, int leader, int leaderLeg, Between between) {}

    private record Key(Meeting.Ground ground, Leg follower, Leg leader) {}

    private final List<Meeting> meetings;
    private final Headways headways;
    private final Map<Key, Between> known = new HashMap<>();

    Separations(List<Meeting> meetings, Headways headways) {
        this.meetings = meetings;
        this.headways = headways;
    }

    /** In the order of the followers. */
    List<Separation> of(List<Trip> trips) {
        List<Separation> all = new ArrayList<>();
        for (Meeting meeting : meetings) {
            List<Leg> ours = trips.get(meeting.follower()).legs();
            List<Leg> theirs = trips.get(meeting.leader()).legs();
            for (int ourLeg = 0; ourLeg < ours.size(); ourLeg++) {
                for (int theirLeg = 0; theirLeg < theirs.size(); theirLeg++) {
                    if (theirs.get(theirLeg).stage.toM() - meeting.ground().shiftM()
                            <= ours.get(ourLeg).stage.fromM()) {
                        continue;
                    }
                    Between between = known.computeIfAbsent(
                            new Key(meeting.ground(), ours.get(ourLeg), theirs.get(theirLeg)), this::workOut);
                    if (between.sharedM() > 0 || Double.isFinite(between.offsetS())) {
                        all.add(new Separation(meeting.follower(), ourLeg, meeting.leader(), theirLeg, between));
                    }
                }
            }
        }
        return all;
    }

    private Between workOut(Key key) {
        Meeting.Ground ground = key.ground();
        Stage ours = key.follower().stage;
        Stage theirs = key.leader().stage;
        double fromM = Math.max(ground.fromM(), Math.max(ours.fromM(), theirs.fromM() - ground.shiftM()));
        double lengthM = Math.min(ground.toM(), Math.min(ours.toM(), theirs.toM() - ground.shiftM())) - fromM;
        double sharedM = ground.points() == null && ours.inService() && theirs.inService() ? Math.max(0, lengthM) : 0;
        double laterS = sharedM == 0
                ? 0
                : IntStream.range(0, HEADWAY_SAMPLES)
                        .mapToDouble(sample -> fromM + sharedM * (sample + 0.5) / HEADWAY_SAMPLES)
                        .map(atM -> key.follower().motion.reachesS(atM)
                                - key.leader().motion.reachesS(atM + ground.shiftM()))
                        .average()
                        .orElseThrow();
        Between[] worst = {new Between(Double.NEGATIVE_INFINITY, "", sharedM, laterS)};
        headways.demands(
                ground,
                key.follower(),
                key.leader(),
                (atS, offsetS, rule) -> worst[0] =
                        offsetS > worst[0].offsetS() ? new Between(offsetS, rule, sharedM, laterS) : worst[0]);
        return worst[0];
    }
}
