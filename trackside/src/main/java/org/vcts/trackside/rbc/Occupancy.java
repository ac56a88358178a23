package org.vcts.trackside.rbc;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Route;
import org.vcts.trackside.interlocking.Interlocking;
import org.vcts.trackside.interlocking.Passage;

/**
 * Who has which track, and in what order. The order on a track is the order in which trains were let into it, and is
 * never taken from positions again: reports differ in age, so a close follower's fresh report can lie beyond its
 * leader's old one.
 */
final class Occupancy {
    /** Keeps a distance that has been over the wire from seeming to lie just beyond itself. */
    private static final double ROUNDING_M = 1e-6;

    /** One train's use of a track. */
    record Visit(TrainRecord train, int leg) {
        double startM() {
            return train.route.startOfM(leg);
        }
    }

    private final Interlocking interlocking;
    private final Map<Integer, List<Visit>> queues = new HashMap<>();

    Occupancy(Interlocking interlocking) {
        this.interlocking = interlocking;
    }

    /** Builds the picture from the reports alone: what each train stands on, and what it holds authority for. */
    void restore(Collection<TrainRecord> trains) {
        for (TrainRecord train : trains) {
            double heldToM =
                    Math.max(train.maxFrontM(), train.frontM() + train.report().getHeldAheadM()) - ROUNDING_M;
            train.firstLeg = train.route.legAt(train.minRearM());
            train.unclearedLeg = train.firstLeg;
            train.lastLeg = train.firstLeg - 1;
            do {
                enter(train);
                Passage passage = entryOf(train, train.lastLeg);
                if (passage != null) {
                    interlocking.restore(passage, train.node());
                }
            } while (train.route.hasLeg(train.lastLeg + 1) && holdPointM(train, train.lastLeg + 1) < heldToM);
            follow(train);
        }
        Comparator<Visit> byProgress = Comparator.comparingDouble(
                visit -> visit.startM() - visit.train().frontM());
        queues.values().forEach(queue -> queue.sort(byProgress));
    }

    /** Frees what the train's rear has left. */
    void follow(TrainRecord train) {
        Route route = train.route;
        while (train.firstLeg < train.lastLeg && train.minRearM() >= route.startOfM(train.firstLeg + 1)) {
            queueOf(train, train.firstLeg).remove(new Visit(train, train.firstLeg));
            train.firstLeg++;
        }
        for (; train.unclearedLeg <= train.lastLeg; train.unclearedLeg++) {
            Passage passage = entryOf(train, train.unclearedLeg);
            if (passage != null) {
                if (train.minRearM() < route.startOfM(train.unclearedLeg) + passage.clearanceM()) {
                    return;
                }
                interlocking.release(passage, train.node());
            }
        }
    }

    /** Lets the train into its next leg, behind all that were let in before. */
    void enter(TrainRecord train) {
        train.lastLeg++;
        queueOf(train, train.lastLeg).add(new Visit(train, train.lastLeg));
    }

    @Nullable
    Visit before(TrainRecord train, int leg) {
        List<Visit> queue = queueOf(train, leg);
        int place = queue.indexOf(new Visit(train, leg));
        return place > 0 ? queue.get(place - 1) : null;
    }

    /** The points by which the train enters the leg; null at a plain joint, and where its route begins. */
    @Nullable
    Passage entryOf(TrainRecord train, int leg) {
        Route route = train.route;
        return route.hasLeg(leg - 1) ? interlocking.between(route.trackOf(leg - 1), route.trackOf(leg)) : null;
    }

    /** Where a train waits that may not enter the leg. */
    double holdPointM(TrainRecord train, int leg) {
        Passage passage = entryOf(train, leg);
        return train.route.startOfM(leg) - (passage == null ? 0 : passage.clearanceM());
    }

    private List<Visit> queueOf(TrainRecord train, int leg) {
        return queues.computeIfAbsent(train.route.trackOf(leg), track -> new ArrayList<>());
    }
}
