package org.vcts.trackside.rbc;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.CouplingOrder;
import org.vcts.proto.wire.Divergence;
import org.vcts.proto.wire.Grant;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.TracksideInputs;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TracksideStatus;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.trackside.interlocking.Interlocking;
import org.vcts.trackside.interlocking.Passage;

/**
 * The RBC's decisions, without its radio. Each train may run up to the rear that the train ahead last reported, and
 * over points that are locked for it. Trains do not reverse, so an old report errs on the safe side. The units of a
 * convoy also share the authority of its head.
 */
public final class Dispatcher {
    /** From the leader clearing the points to the follower's new authority: a report by each, and the way back. */
    private static final int REPORTS_TO_PASS_POINTS_ON = 2;

    /** Enough for many reports to be lost, and little beside the profiles. */
    private static final int MOST_PLAN_POINTS = 48;

    private final TracksideMission mission;
    private final Map<Integer, TrainRecord> trains = new LinkedHashMap<>();
    private final Interlocking interlocking;
    private final Occupancy occupancy;
    private final RouteSetter routes;
    private final Restrictions restrictions;
    private final AuthorityWriter authorities;
    private final @Nullable BlockSystem blocks;

    private final BitSet acknowledgedStop = new BitSet();
    private TracksideInputs inputs = TracksideInputs.getDefaultInstance();
    /** False until every train has reported: one that has not could be anywhere, with any authority. */
    private boolean knowsAll;

    public Dispatcher(TracksideMission mission) {
        this.mission = mission;
        List<TrainPath> paths =
                mission.getPathsList().stream().map(TrainPath::of).toList();
        mission.getTrainsList()
                .forEach(plan -> trains.put(plan.getNode(), new TrainRecord(plan, paths.get(plan.getPath()))));
        interlocking = new Interlocking(mission.getPointsList());
        occupancy = new Occupancy(interlocking);
        routes = new RouteSetter(
                occupancy, interlocking, new PlannedOrder(trains.values()), mission.getStandstillGapM());
        restrictions = new Restrictions(mission.getPlanningHorizonS() + reportTripS());
        authorities = new AuthorityWriter(mission, restrictions);
        blocks = mission.hasBlocks() ? new BlockSystem(mission.getBlocks()) : null;
    }

    /** Takes this cycle's inputs; says whether points are thrown as a result. */
    public boolean update(TracksideInputs newInputs) {
        if (!newInputs.equals(inputs)) {
            inputs = newInputs;
            restrictions.update(inputs.getRestrictionsList());
            interlocking.detect(inputs.getPointsList());
        }
        return interlocking.throwPoints();
    }

    /** Takes a train's report, made at most {@code sinceS} after its last; false if it makes no sense. */
    public boolean take(int node, TrainMessage message, double sinceS) {
        TrainRecord train = train(node);
        if (!train.take(message, sinceS)) {
            return false;
        }
        acknowledgedStop.set(node, train.report().getEmergencyStop());
        if (knowsAll) {
            occupancy.follow(train);
        } else if (trains.values().stream().allMatch(TrainRecord::isLocated) && reportsAgreeOnOrder()) {
            occupancy.restore(trains.values());
            knowsAll = true;
        }
        return true;
    }

    public boolean knowsAll() {
        return knowsAll;
    }

    /** Whether the train has yet to acknowledge an emergency stop, or its end. */
    public boolean owesEmergencyNews(int node) {
        // This is asked for every train in every cycle, and there is seldom a stop.
        boolean ordered = inputs.getEmergencyStopsCount() > 0
                && inputs.getEmergencyStopsList().contains(node);
        return ordered != acknowledgedStop.get(node);
    }

    public RbcMessage answer(int node) {
        TrainRecord train = train(node);
        RbcMessage.Builder message = RbcMessage.newBuilder()
                .setHasTrainData(train.isLocated())
                .setEmergencyStop(inputs.getEmergencyStopsList().contains(node));
        relayReleases(train, message);
        if (!knowsAll) {
            return message.build();
        }
        List<TracksideInputs.StandingOrder> orders = inputs.getOrdersList().stream()
                .filter(order -> order.getFollower() == node && trains.containsKey(order.getLeader()))
                .filter(order -> !order.hasUntilM() || train.frontM() + train.plan.getOverlapM() < order.getUntilM())
                .toList();
        double reachM = blocks == null ? authorities.reachM(train) : blocks.reachM(train, authorities.reachM(train));
        Outlook free = routes.lookAhead(
                train,
                reachM,
                orders.stream().map(order -> train(order.getLeader())).toList());
        train.outlook = blocks == null ? free : blocks.restrict(train, free);
        TrainRecord ahead = train.outlook.ahead();
        if (ahead != null && train.outlook.coupled()) {
            ahead.follower = train;
        }
        // The head keeps to a speed limit until the whole convoy has left it.
        double originM = train.outlook.coupled() ? train.minRearM() : train.convoyRearM();
        int partingLeg = partingLeg(train);
        double sharedToM =
                partingLeg == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : train.route.startOfM(partingLeg);
        message.setAuthority(authorities.write(train, originM, reachM, sharedToM));
        if (train.planned != null) {
            message.setMotion(train.planned.toWire(train.minRearM(), reachM, MOST_PLAN_POINTS));
        }
        for (TracksideInputs.StandingOrder order : orders) {
            if (ahead != null && order.getLeader() == ahead.node()) {
                message.setOrder(describe(order, train, partingLeg, originM));
            }
        }
        return message.build();
    }

    public TracksideStatus status() {
        TracksideStatus.Builder status =
                TracksideStatus.newBuilder().addAllPoints(knowsAll ? interlocking.orders() : List.of());
        for (TrainRecord train : trains.values()) {
            if (!Double.isFinite(train.grantedToM)) {
                continue;
            }
            Grant.Builder grant = Grant.newBuilder()
                    .setTrain(train.node())
                    .setEndM(train.grantedToM)
                    .setWaitsForTrain(train.outlook.waitsForTrain());
            if (!train.outlook.coupled() && train.convoyRearM() < train.minRearM()) {
                grant.setConvoyLengthM(train.maxFrontM() - train.convoyRearM());
            }
            Passage waitsAt = train.outlook.waitsAt();
            status.addGrants(waitsAt == null ? grant : grant.setWaitsAtPoints(waitsAt.points()));
        }
        return status.build();
    }

    /** A unit on relative distance can be beyond where its leader last reported; then that report is too old to use. */
    private boolean reportsAgreeOnOrder() {
        for (TrainRecord leader : trains.values()) {
            TrainRecord follower = trains.get(leader.report().getFollower());
            if (follower != null && leader.report().getAgreement() != 0) {
                double leaderM =
                        follower.route.distanceAhead(leader.report().getFront().getEstimate(), follower.frontM());
                if (leaderM <= follower.frontM()) {
                    return false;
                }
            }
        }
        return true;
    }

    private void relayReleases(TrainRecord train, RbcMessage.Builder message) {
        TrainRecord follower = trains.get(train.report().getFollower());
        if (follower != null) {
            message.setReleasedByFollower(follower.report().getReleased());
        }
        for (TrainRecord leader : trains.values()) {
            PositionReport report = leader.report();
            if (report.getFollower() == train.node()
                    && report.getAgreement() != train.report().getReliesOn()) {
                message.setHeldByLeader(report.getAgreement());
            }
        }
    }

    /** The first leg of the train's route that the train ahead will not take; the largest int if there is none. */
    private static int partingLeg(TrainRecord train) {
        TrainRecord ahead = train.outlook.ahead();
        if (ahead == null || ahead.path.equals(train.path)) {
            return Integer.MAX_VALUE;
        }
        int theirs = train.outlook.aheadLeg();
        // The middle of the leg, since its start is a boundary and rounding could go either way.
        int ours = train.route.legAt(
                (ahead.route.startOfM(theirs) + ahead.route.startOfM(theirs + 1)) / 2 + train.outlook.shiftM());
        for (; train.route.hasLeg(ours) && ahead.route.hasLeg(theirs); ours++, theirs++) {
            if (train.route.startOfM(ours) > train.plan.getEndOfTrackM()) {
                break;
            }
            if (train.route.trackOf(ours) != ahead.route.trackOf(theirs)) {
                return ours;
            }
        }
        return Integer.MAX_VALUE;
    }

    private CouplingOrder describe(
            TracksideInputs.StandingOrder standing, TrainRecord train, int partingLeg, double originM) {
        CouplingOrder.Builder order = CouplingOrder.newBuilder().setLeader(standing.getLeader());
        if (standing.hasUntilM()) {
            order.setSlipAtM(standing.getUntilM() - originM);
        }
        Passage passage = partingLeg == Integer.MAX_VALUE ? null : occupancy.entryOf(train, partingLeg);
        if (passage != null) {
            double pointsM = train.route.startOfM(partingLeg) - originM;
            order.setDivergence(Divergence.newBuilder()
                    .setHoldAtM(pointsM - Math.max(passage.clearanceM(), mission.getStandstillGapM()))
                    .setClearAtM(pointsM + passage.clearanceM())
                    .setPointsTimeS(passage.plan().getMovingTimeS() + REPORTS_TO_PASS_POINTS_ON * reportTripS()));
        }
        return order.build();
    }

    private double reportTripS() {
        LinkTiming t2g = mission.getT2G();
        return t2g.getPeriodS() + t2g.getLatencyS() + t2g.getJitterS();
    }

    private TrainRecord train(int node) {
        return Objects.requireNonNull(trains.get(node), "not a train of this mission");
    }
}
