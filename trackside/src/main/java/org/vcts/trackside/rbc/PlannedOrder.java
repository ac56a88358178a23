package org.vcts.trackside.rbc;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.vcts.proto.route.Motion;

/** The order in which trains that have a plan are due on each track. Where routes merge, it goes before the order of asking. */
final class PlannedOrder {
    private record Entry(TrainRecord train, int track) {}

    private final Map<Entry, TrainRecord> before = new HashMap<>();

    PlannedOrder(Collection<TrainRecord> trains) {
        Map<Integer, TreeMap<Double, TrainRecord>> dueByTrack = new HashMap<>();
        for (TrainRecord train : trains) {
            Motion planned = train.planned;
            // On a loop a train is due more than once, so there the order of asking holds.
            for (int leg = 1;
                    planned != null
                            && train.route.lapM() == 0
                            && train.route.hasLeg(leg)
                            && train.route.startOfM(leg) <= planned.endM();
                    leg++) {
                dueByTrack
                        .computeIfAbsent(train.route.trackOf(leg), track -> new TreeMap<>())
                        .putIfAbsent(planned.reachesS(train.route.startOfM(leg)), train);
            }
        }
        dueByTrack.forEach((track, due) -> due.tailMap(due.firstKey(), false)
                .forEach((timeS, train) -> before.put(
                        new Entry(train, track), due.lowerEntry(timeS).getValue())));
    }

    /** The train that is due on the track just before this one. */
    Optional<TrainRecord> before(TrainRecord train, int track) {
        return Optional.ofNullable(before.get(new Entry(train, track)));
    }
}
