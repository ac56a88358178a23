package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.Driver;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Vehicle;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.Intent;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.SensorSample;

/** The tactical layer: it keeps the couplings ahead and behind, and tells control what to aim for. */
public final class Tactics {
    private final ControlTuning given;
    private final Tuning tuning;
    private final Vehicle vehicle;
    private final Route route;
    private final Estimator estimate;
    private final GroundLink ground;
    private final LeaderEnvelope envelope;
    private final Driver driver;
    private final @Nullable LeaderLink ahead;
    private final @Nullable FollowerLink behind;
    private final StopSchedule stops;
    private final RangingCredit ranging;
    private final AdvancingLimit ownEnd;
    private final AdvancingLimit convoyEnd;
    private final Orders orders = new Orders();

    private CouplingState state = CouplingState.COUPLING_STATE_MOVING_BLOCK;
    private double gapM = Double.NaN;
    private double formingS;
    private boolean departed;
    private int rangeFaults;

    public Tactics(
            OnboardMission mission,
            LinkFactory links,
            Tuning tuning,
            Estimator estimate,
            GroundLink ground,
            LeaderEnvelope envelope,
            Driver driver) {
        this.tuning = tuning;
        this.estimate = estimate;
        this.ground = ground;
        this.envelope = envelope;
        this.driver = driver;
        given = mission.getControl();
        vehicle = Vehicle.of(mission.getTrain());
        route = new Route(mission.getRoute());
        ahead = mission.getLeader() == 0 ? null : new LeaderLink(mission, links, route, estimate, envelope);
        behind = mission.getFollower() == 0 ? null : new FollowerLink(mission, links);
        stops = new StopSchedule(mission, route);
        ranging = new RangingCredit(mission, tuning, estimate);
        ownEnd = new AdvancingLimit(mission.getT2G().getPeriodS());
        convoyEnd = new AdvancingLimit(mission.getT2G().getPeriodS());
    }

    /** False if the datagram is from none of our peers. */
    public boolean receive(long nowNs, byte[] datagram, Transmitter radio) {
        int source = Envelope.sourceOf(datagram);
        if (source == Envelope.TRACKSIDE) {
            ground.receive(nowNs, datagram, ahead == null ? 0 : ahead.node(), radio);
        } else if (ahead != null && source == ahead.node()) {
            ahead.receive(nowNs, datagram, ground.authority(), radio);
        } else if (behind != null && source == behind.node()) {
            behind.receive(nowNs, datagram, radio);
        } else {
            return false;
        }
        return true;
    }

    public Orders decide(long nowNs, SensorSample sample, Authority authority) {
        ConvoyTail tail = tail(nowNs);
        chooseSeparation(nowNs, sample, authority);
        leaveHeadroom(tail);
        if (sample.hasDriverSpeedMps()) {
            orders.speedCapMps = Math.min(orders.speedCapMps, sample.getDriverSpeedMps());
        }
        if (!ground.isAlive(nowNs)) {
            // Without the RBC no emergency stop could reach us, so the train stops until it is heard again.
            orders.speedCapMps = 0;
        }
        stops.update(estimate.elapsedS(), estimate.frontM(), driver.isHolding(), tail == null || tail.getStanding());
        if (ahead != null && isClosedUp()) {
            stops.serveWithConvoy(ahead.callingAtM());
        }
        formingS += estimate.elapsedS();
        departed |= formingS > given.getConvoyWaitS() || isCoupled() || (ahead == null && isComplete(tail));
        orders.stopAtM = stops.nextStopM();
        orders.stay = !departed || stops.isCalling();
        return orders;
    }

    /** Sends what is due, once control has made this cycle's plan. */
    public void communicate(long nowNs, Transmitter radio) {
        ConvoyTail tail = tail(nowNs);
        if (behind != null && behind.isDue(nowNs)) {
            behind.send(nowNs, describeMotion(), radio);
        }
        if (ahead != null && ahead.isDue(nowNs)) {
            ahead.send(nowNs, describeTail(tail), radio);
        }
        int leader = ahead != null && ahead.isAgreed(nowNs) ? ahead.node() : 0;
        ground.report(nowNs, leader, behind != null && tail != null ? behind.node() : 0, radio);
    }

    public CouplingState state() {
        return state;
    }

    /** By the best estimates; NaN unless coupled. */
    public double gapM() {
        return gapM;
    }

    public int rangeFaults() {
        return rangeFaults;
    }

    private void chooseSeparation(long nowNs, SensorSample sample, Authority authority) {
        double ownEndM = ownEnd.follow(authority.endM(), estimate.elapsedS());
        double convoyEndM = convoyEnd.follow(authority.convoyEndM(), estimate.elapsedS());
        orders.clearToM = ownEndM;
        if (ahead == null) {
            return;
        }
        double rangeM = sample.hasRangeM() ? sample.getRangeM() : Double.NaN;
        LeaderEnvelope.Ranging seen = envelope.takeRange(nowNs, estimate.bounds(), rangeM);
        if (seen == LeaderEnvelope.Ranging.TOO_NEAR || seen == LeaderEnvelope.Ranging.TOO_FAR) {
            rangeFaults++;
        }
        boolean granted = ground.isInConvoy() || convoyEndM > ownEndM;
        LeaderForecast leader = granted ? ahead.forecast(nowNs, tuning.reportAgeS() + tuning.cycleS()) : null;
        orders.leader = leader;
        if (leader == null || seen != LeaderEnvelope.Ranging.LEADER) {
            ranging.reset();
        }
        if (leader != null) {
            leader.setRangingCredit(seen == LeaderEnvelope.Ranging.LEADER ? ranging.creditM(leader, rangeM) : 0);
            orders.clearToM = Math.max(ownEndM, convoyEndM);
            state = CouplingState.COUPLING_STATE_COUPLED;
            gapM = seen == LeaderEnvelope.Ranging.LEADER ? rangeM : leader.rearM(0) - estimate.frontM();
        } else {
            gapM = Double.NaN;
            // The point that the leader last showed it cannot stop short of serves until the RBC's authority passes it.
            double frozenM =
                    Math.min(convoyEndM, envelope.earliestStopM(given.getRelativity()) - given.getStandstillGapM());
            orders.clearToM = Math.max(ownEndM, frozenM);
            state = stateAlone(frozenM > ownEndM, ahead.isAgreed(nowNs));
        }
        double obstacleM = estimate.bounds().maxFrontM + envelope.obstacleGapM(estimate.bounds());
        orders.clearToM = Math.min(orders.clearToM, obstacleM - given.getStandstillGapM());
    }

    private CouplingState stateAlone(boolean onFrozenPoint, boolean agreed) {
        boolean wasCoupled = isCoupled() || state == CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING;
        if (wasCoupled && (onFrozenPoint || agreed)) {
            return CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING;
        }
        return agreed ? CouplingState.COUPLING_STATE_COUPLING : CouplingState.COUPLING_STATE_MOVING_BLOCK;
    }

    /** The head of a convoy holds back, so that the units behind can correct their gaps in either direction. */
    private void leaveHeadroom(@Nullable ConvoyTail tail) {
        boolean heads = tail != null && !isCoupled();
        orders.speedShare = heads ? 1 - given.getSpeedHeadroom() : 1;
        orders.tractionShare = heads ? 1 - given.getTractionHeadroom() : 1;
        double headShare = Math.min(Tuning.PLANNED_BRAKE_SHARE, 1 - given.getBrakingHeadroom());
        // A unit in the middle must outbrake the head, and be outbraked by the last.
        double middleShare = (headShare + Tuning.PLANNED_BRAKE_SHARE) / 2;
        orders.brakeShare = heads ? headShare : tail != null ? middleShare : Tuning.PLANNED_BRAKE_SHARE;
        orders.speedCapMps = vehicle.maxSpeedMps();
        orders.serviceBrakeMps2 =
                Math.min(vehicle.serviceBrakeMps2(), tail == null ? Double.MAX_VALUE : tail.getServiceBrakeMps2());
        orders.spareAccelMps2 = Double.POSITIVE_INFINITY;
        orders.convoyLengthM = vehicle.lengthM();
        if (tail != null && heads) {
            orders.speedCapMps = orders.speedShare * Math.min(vehicle.maxSpeedMps(), tail.getMaxSpeedMps());

            orders.spareAccelMps2 = tail.getSpareAccelMps2();
            double lengthM = estimate.frontM() - route.distanceOf(tail.getRear(), estimate.frontM());
            orders.convoyLengthM = lengthM > vehicle.lengthM() ? lengthM : vehicle.lengthM();
        }
    }

    private LeaderMessage.Builder describeMotion() {
        Intent.Builder intent = Intent.newBuilder()
                .setSpeedMps(estimate.speedMps())
                .setSpeedSpreadMps(estimate.speedBelowMps())
                .setDriftToComeM(estimate.driftToComeM())
                .setPlannedBrakeMps2(plannedBrakeMps2());
        driver.describePlan(intent);
        LeaderMessage.Builder report = LeaderMessage.newBuilder()
                .setFront(estimate.frontOnWire())
                .setSpeedMinMps(estimate.bounds().minSpeedMps)
                .setSpeedMaxMps(estimate.bounds().maxSpeedMps)
                .setIntent(intent);
        double callingAtM =
                stops.isCalling() ? stops.nextStopM() : ahead != null && isCoupled() ? ahead.callingAtM() : Double.NaN;
        return Double.isNaN(callingAtM) ? report : report.setCallingAt(route.positionAt(callingAtM));
    }

    private double plannedBrakeMps2() {
        if (orders.leader != null) {
            return orders.leader.plannedBrakeMps2();
        }
        return orders.brakeShare > 0 ? orders.brakeShare * orders.serviceBrakeMps2 : vehicle.serviceBrakeMps2();
    }

    private ConvoyTail describeTail(@Nullable ConvoyTail tail) {
        ConvoyTail.Builder ours = ConvoyTail.newBuilder()
                .setRear(route.positionAt(estimate.bounds().minFrontM - vehicle.lengthM()))
                .setMaxSpeedMps(vehicle.maxSpeedMps())
                .setServiceBrakeMps2(vehicle.serviceBrakeMps2())
                .setSpareAccelMps2(driver.spareAccelMps2())
                .setComplete(isCoupled() && isComplete(tail))
                .setStanding(isClosedUp());
        if (tail != null) {
            ours.setRear(tail.getRear())
                    .setMaxSpeedMps(Math.min(ours.getMaxSpeedMps(), tail.getMaxSpeedMps()))
                    .setServiceBrakeMps2(Math.min(ours.getServiceBrakeMps2(), tail.getServiceBrakeMps2()))
                    .setSpareAccelMps2(Math.min(ours.getSpareAccelMps2(), tail.getSpareAccelMps2()))
                    .setStanding(ours.getStanding() && tail.getStanding());
        }
        return ours.build();
    }

    private @Nullable ConvoyTail tail(long nowNs) {
        return behind == null ? null : behind.tail(nowNs);
    }

    private boolean isCoupled() {
        return state == CouplingState.COUPLING_STATE_COUPLED;
    }

    private boolean isComplete(@Nullable ConvoyTail tail) {
        return behind == null || (tail != null && tail.getComplete());
    }

    private boolean isClosedUp() {
        return isCoupled() && driver.isHolding() && driver.gapSurplusM() < vehicle.lengthM() / 2;
    }
}
