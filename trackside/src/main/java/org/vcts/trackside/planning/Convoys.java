package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Finds where a timetable needs its trains coupled: wherever moving block would not let them run so close. */
final class Convoys {
    /** A unit is coupled this long before it must be, and stays so as long after. It does not part for less than twice this. */
    private static final double LEAD_S = 30;

    private record Pair(int follower, int leader) {}

    private Convoys() {}

    static List<Plan.Convoy> of(Timetable timetable, List<Meeting> meetings, Headways headways, List<Plan.Run> runs) {
        Map<Pair, TreeSet<Double>> closeAtS = new LinkedHashMap<>();
        for (Meeting meeting : meetings) {
            Meeting.Ground ground = meeting.ground();
            if (!ground.coupled() || ground.points() != null) {
                continue;
            }
            Meeting.Ground apart = new Meeting.Ground(
                    ground.fromM(), ground.toM(), ground.shiftM(), ground.nextPointsM(), false, null);
            TreeSet<Double> timesS =
                    closeAtS.computeIfAbsent(new Pair(meeting.follower(), meeting.leader()), pair -> new TreeSet<>());
            List<Leg> ours = timetable.trips.get(meeting.follower()).legs();
            List<Leg> theirs = timetable.trips.get(meeting.leader()).legs();
            for (int ourLeg = 0; ourLeg < ours.size(); ourLeg++) {
                for (int theirLeg = 0; theirLeg < theirs.size(); theirLeg++) {
                    double startS = timetable.startS(meeting.follower(), ourLeg);
                    double plannedS = startS - timetable.startS(meeting.leader(), theirLeg);
                    headways.demands(apart, ours.get(ourLeg), theirs.get(theirLeg), (atS, offsetS, rule) -> {
                        if (offsetS > plannedS + Timetable.SAME_S) {
                            timesS.add(startS + atS);
                        }
                    });
                }
            }
        }
        List<Plan.Convoy> convoys = new ArrayList<>();
        closeAtS.forEach((pair, timesS) -> {
            Plan.Run run = runs.get(pair.follower());
            for (Double fromS = timesS.ceiling(0.0); fromS != null; ) {
                double toS = fromS;
                for (Double nextS = timesS.higher(toS);
                        nextS != null && (nextS - toS < 4 * LEAD_S || standsBetween(run, toS, nextS));
                        nextS = timesS.higher(toS)) {
                    toS = nextS;
                }
                double coupledS = Math.floor(Math.max(0, fromS - LEAD_S));
                double partedS = Math.ceil(toS + LEAD_S);
                convoys.add(new Plan.Convoy(
                        run.train(),
                        runs.get(pair.leader()).train(),
                        coupledS,
                        partedS,
                        run.motion().positionM(coupledS),
                        run.motion().positionM(partedS)));
                fromS = timesS.higher(toS);
            }
        });
        return convoys;
    }

    /** A convoy stays one through a dwell, however long. */
    private static boolean standsBetween(Plan.Run run, double fromS, double toS) {
        return !run.motion().movesAt(fromS + LEAD_S)
                && run.motion().positionM(fromS + LEAD_S) == run.motion().positionM(toS - LEAD_S);
    }
}
