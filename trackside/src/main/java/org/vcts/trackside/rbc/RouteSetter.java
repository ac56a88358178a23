package org.vcts.trackside.rbc;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.trackside.interlocking.Interlocking;
import org.vcts.trackside.interlocking.Passage;

/** Walks a train's route ahead, lets it into tracks and over points as far as it can go, and says what stops it. */
final class RouteSetter {
    private final Occupancy occupancy;
    private final Interlocking interlocking;
    private final PlannedOrder planned;
    private final double standstillGapM;

    RouteSetter(Occupancy occupancy, Interlocking interlocking, PlannedOrder planned, double standstillGapM) {
        this.planned = planned;
        this.occupancy = occupancy;
        this.interlocking = interlocking;
        this.standstillGapM = standstillGapM;
    }

    /**
     * @param reachM nothing beyond it is claimed
     * @param leaders the trains that this one has orders to follow, and so lets go first where routes merge
     */
    Outlook lookAhead(TrainRecord train, double reachM, List<TrainRecord> leaders) {
        Occupancy.Visit ahead = null;
        Occupancy.Visit latest = null;
        double shiftM = 0;
        int leg = train.firstLeg;
        Outlook end;
        for (; (end = obstacleAtEntry(train, leg, reachM, leaders, latest)) == null; leg++) {
            Occupancy.Visit before = occupancy.before(train, leg);
            if (before == null) {
                continue;
            }
            double beforeShiftM = train.route.startOfM(leg) - before.startM();
            boolean ourLeader = ahead == null
                    ? train.isCoupledBehind(before.train())
                    : before.train().equals(ahead.train());
            if (ahead == null) {
                ahead = before;
                shiftM = beforeShiftM;
            }
            latest = before;
            if (!ourLeader) {
                end = Outlook.alone(
                        before.train().minRearM() + beforeShiftM - standstillGapM,
                        before.train().node(),
                        null);
                // A train whose rear is just before points must not draw this one into their clearance.
                boolean atPoints = train.route.hasLeg(leg + 1) && occupancy.holdPointM(train, leg + 1) < end.clearToM();
                Outlook held = atPoints ? obstacleAtEntry(train, leg + 1, reachM, leaders, null) : null;
                end = held == null ? end : held;
                break;
            }
        }
        double endM = Math.min(end.clearToM(), train.plan.getEndOfTrackM());
        if (ahead == null) {
            return Outlook.alone(endM, end.waitsForTrain(), end.waitsAt());
        }
        TrainRecord other = ahead.train();
        double clearToM = Math.min(endM, other.minRearM() + shiftM - standstillGapM);
        boolean coupled = train.isCoupledBehind(other);
        // A convoy is one train: no unit is let further than the one ahead of it.
        double convoyClearToM =
                coupled ? Math.max(clearToM, Math.min(endM, other.outlook.convoyClearToM() + shiftM)) : clearToM;
        return new Outlook(clearToM, convoyClearToM, other, ahead.leg(), shiftM, coupled, other.node(), null);
    }

    /** Null if the train may run into the leg, which it then has. */
    private @Nullable Outlook obstacleAtEntry(
            TrainRecord train,
            int leg,
            double reachM,
            List<TrainRecord> leaders,
            Occupancy.@Nullable Visit convoyLeader) {
        if (!train.route.hasLeg(leg)) {
            return Outlook.alone(Double.POSITIVE_INFINITY, 0, null);
        }
        Passage passage = occupancy.entryOf(train, leg);
        // A train may stand just beyond a plain joint, so even there the standstill gap is kept.
        double holdM = Math.min(occupancy.holdPointM(train, leg), train.route.startOfM(leg) - standstillGapM);
        if (leg <= train.lastLeg) {
            boolean passable = passage == null || leg < train.unclearedLeg || interlocking.isLocked(passage);
            return passable ? null : Outlook.alone(holdM, 0, passage);
        }
        double wantedM = train.frontM() + train.report().getWantedAheadM() + train.plan.getOverlapM();
        if (holdM >= Math.min(reachM, train.plan.getEndOfTrackM()) || (passage != null && holdM >= wantedM)) {
            return Outlook.alone(holdM, 0, null);
        }
        boolean withConvoy = convoyLeader != null && hasEntered(convoyLeader, train.route.trackOf(leg));
        if (convoyLeader != null && !withConvoy) {
            return Outlook.alone(holdM, convoyLeader.train().node(), passage);
        }
        if (passage != null) {
            for (TrainRecord leader : Stream.concat(
                            leaders.stream(), planned.before(train, train.route.trackOf(leg)).stream())
                    .toList()) {
                if (!withConvoy && !passage.plan().getFacing() && isDueFirst(leader, train, passage)) {
                    return Outlook.alone(holdM, leader.node(), passage);
                }
            }
            if (!interlocking.acquire(passage, train.node(), withConvoy)) {
                return Outlook.alone(holdM, interlocking.blocker(passage, train.node()), passage);
            }
        }
        occupancy.enter(train);
        return null;
    }

    /** Whether the leader goes on from its visit into this track, and has been let in. */
    private static boolean hasEntered(Occupancy.Visit leader, int track) {
        return leader.leg() < leader.train().lastLeg && leader.train().route.trackOf(leader.leg() + 1) == track;
    }

    /** Whether the leader has yet to take these points on another leg, for the time that this train is to follow it. */
    private boolean isDueFirst(TrainRecord leader, TrainRecord train, Passage passage) {
        int lastLeg = leader.route.legAt(leader.plan.getEndOfTrackM());
        int taken = passagesOver(passage, leader, leader.lastLeg);
        return taken <= passagesOver(passage, train, train.lastLeg) && taken < passagesOver(passage, leader, lastLeg);
    }

    private int passagesOver(Passage passage, TrainRecord train, int untilLeg) {
        int count = 0;
        for (int leg = train.route.legAt(train.plan.getStartM()) + 1; leg <= untilLeg; leg++) {
            Passage entry = occupancy.entryOf(train, leg);
            count += entry != null && entry.points() == passage.points() ? 1 : 0;
        }
        return count;
    }
}
