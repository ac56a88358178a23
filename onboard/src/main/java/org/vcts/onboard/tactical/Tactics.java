package org.vcts.onboard.tactical;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.control.Tuning;
import org.vcts.onboard.coupling.FollowerHandshake;
import org.vcts.onboard.coupling.LeaderHandshake;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Vehicle;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.Intent;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.SlideMark;
import org.vcts.proto.wire.UnitStatus;

/** The tactical layer: it keeps the couplings ahead and behind, and tells control what to aim for. */
public final class Tactics {
    private final Unit unit;
    private final Estimator estimate;
    private final GroundLink ground;
    private final FrontCoupling ahead;
    private final RearCoupling behind;
    private final BrakeContract contract;
    private final Cooperation cooperation;
    private final StopSchedule stops;
    private final AdvancingLimit ownEnd;
    private final Orders orders = new Orders();
    private final Supplier<LeaderMessage.Builder> motion = this::describeMotion;

    /** False from a restart until the brake unit has said what was agreed before it. */
    private boolean sampled;

    private boolean whole = true;
    private double confirmedRearM;

    public Tactics(Unit unit, LinkFactory links, LeaderEnvelope envelope) {
        this.unit = unit;
        estimate = unit.estimate();
        ground = unit.ground();
        ahead = new FrontCoupling(unit, links, envelope);
        behind = new RearCoupling(unit, links);
        contract = new BrakeContract(unit.mission(), unit.vehicle());
        cooperation = new Cooperation(unit);
        stops = new StopSchedule(unit.mission());
        ownEnd = new AdvancingLimit(unit.mission().getT2G().getPeriodS());
        orders.brakeShare = Tuning.PLANNED_BRAKE_SHARE;
        orders.serviceBrakeMps2 = unit.vehicle().serviceBrakeMps2();
    }

    /** False if the datagram is from none of our peers. */
    public boolean receive(long nowNs, byte[] datagram, Transmitter radio) {
        if (Envelope.sourceOf(datagram) == Envelope.TRACKSIDE) {
            ground.receive(nowNs, datagram, radio);
            return true;
        }
        return !sampled
                || ahead.receive(nowNs, datagram, radio)
                || behind.receive(nowNs, datagram, unitsLengthM(), whole, radio);
    }

    /** Takes each valid sample, with or without an authority. */
    public void observe(SensorSample sample) {
        Latched latched = sample.getLatched();
        if (!sampled && sample.hasLatched()) {
            behind.restore(latched);
            contract.restore(latched);
            stops.restore(latched);
            ground.restoreHeldTo(latched.getHeldToM());
        }
        if (!sample.getIntegrityLost()) {
            confirmedRearM = estimate.bounds().minFrontM - unit.vehicle().lengthM();
        } else if (!sampled) {
            // Lost before this unit was watching: the last fix is the last place at which it is known to have been
            // whole.
            double atFixM = Math.min(estimate.fixM(), sample.hasLatched() ? latched.getFixM() : Double.MAX_VALUE);
            confirmedRearM = latched.hasConfirmedRearM()
                    ? latched.getConfirmedRearM()
                    : atFixM
                            - unit.mission().getSensors().getPositionErrorM()
                            - unit.vehicle().lengthM();
        }
        sampled = true;
        whole = !sample.getIntegrityLost();
        behind.update(latched);
        contract.update(latched, behind.handshake().agreement() != 0, behind.tail());
    }

    /** Gives the orders for this cycle. The authority is fitted to the brakes that control plans with. */
    public Orders decide(long nowNs, SensorSample sample, Authority authority) {
        ConvoyTail live = behind.liveTail(nowNs);
        Vehicle vehicle = authority.train().vehicle();
        cooperation.apply(
                orders,
                vehicle,
                ahead.following() != null,
                behind.tail(),
                live == null ? 0 : live.getLagM(),
                behind.tailLengthM());
        orders.clearToM = ownEnd.follow(authority.endM(), estimate.elapsedS());
        ahead.decide(nowNs, sample, authority, orders);
        orders.leader = ahead.following();
        if (sample.hasDriverSpeedMps()) {
            orders.speedCapMps = Math.min(orders.speedCapMps, sample.getDriverSpeedMps());
        }
        // Without the RBC no emergency stop could reach us; and a train that may have parted must be looked at.
        boolean mustStand = !ground.isAlive(nowNs) || !whole || ground.isStopOrdered();
        if (mustStand) {
            orders.speedCapMps = 0;
        }
        stops.update(
                timeS(),
                estimate.elapsedS(),
                estimate.frontM(),
                unit.driver().isStanding(),
                live == null || live.getStanding());
        LeaderLink leader = ahead.followed();
        if (leader != null && isClosedUp()) {
            stops.serveWithConvoy(leader.callingAtM(), estimate.frontM() - vehicle.lengthM());
        }
        stops.depart(timeS(), unit.mission().getAwaitsLeader() ? leader != null : isComplete(live));
        orders.planned = ground.planned();
        orders.timeS = timeS();
        orders.stopAtM = stops.nextStopM();
        orders.stay = !stops.hasDeparted() || stops.isCalling() || mustStand;
        return orders;
    }

    /** Sends what is due, once control has made this cycle's plan. */
    public void communicate(long nowNs, Transmitter radio) {
        behind.communicate(nowNs, motion, radio);
        if (ahead.isDue(nowNs)) {
            FollowerMessage.Builder message = FollowerMessage.newBuilder()
                    .setTail(describeTail(nowNs))
                    .setCompatibility(unit.mission().getCompatibility())
                    .setIntegrityLost(!whole);
            ahead.send(nowNs, message, radio);
        }
        FollowerHandshake front = ahead.handshake();
        LeaderHandshake rear = behind.handshake();
        long standing = front.reliesOn()
                + 3 * front.released()
                + 5 * rear.announced()
                + (rear.committed() ? 2 : 0)
                + (whole ? 0 : 4);
        if (ground.isReportDue(nowNs, standing)) {
            PositionReport.Builder report = PositionReport.newBuilder()
                    .setFront(estimate.frontOnWire())
                    .setAlongRouteM(estimate.frontM())
                    .setSpeedMps(estimate.speedMps())
                    .setReliesOn(front.reliesOn())
                    .setReleased(front.released())
                    .setAgreement(rear.announced())
                    .setFollower(rear.follower())
                    .setCommitted(rear.committed())
                    .setWantedAheadM(Math.max(0, stops.wantedToM(timeS()) - estimate.frontM()))
                    .setBrakeLimitMps2(contract.plannedMps2());
            ground.report(
                    nowNs, whole ? report : report.setConfirmedRear(unit.route().positionAt(confirmedRearM)), radio);
        }
    }

    public BrakeContract contract() {
        return contract;
    }

    /** What the brake unit should keep; null if it keeps just that already, or has not yet said what it keeps. */
    public @Nullable Latched latch(SensorSample sample) {
        Latched kept = sample.getLatched();
        double heldToM = Math.max(ground.heldToM(), estimate.fixM());
        LeaderHandshake rear = behind.handshake();
        SlideMark slide = estimate.newSlideMark(kept.getSlide());
        boolean same = sample.hasLatched()
                && slide == null
                && kept.getAgreement() == rear.agreement()
                && kept.getBrakeLimitMps2() == contract.orderedMps2()
                && kept.getFixM() == estimate.fixM()
                && kept.getHeldToM() == heldToM
                && kept.getStopsServed() == stops.served()
                && kept.getDeparted() == stops.hasDeparted()
                && kept.hasConfirmedRearM() != whole;
        if (same || !sampled) {
            return null;
        }
        Latched.Builder latch = Latched.newBuilder()
                .setAgreement(rear.agreement())
                .setFollower(rear.follower())
                .setBrakeLimitMps2(contract.orderedMps2())
                .setFixM(estimate.fixM())
                .setHeldToM(heldToM)
                .setStopsServed(stops.served())
                .setDeparted(stops.hasDeparted());
        if (slide != null || kept.hasSlide()) {
            latch.setSlide(slide == null ? kept.getSlide() : slide);
        }
        return (whole ? latch : latch.setConfirmedRearM(confirmedRearM)).build();
    }

    public void describe(UnitStatus.Builder status) {
        ahead.describe(status);
    }

    private LeaderMessage.Builder describeMotion() {
        LeaderForecast following = ahead.following();
        Intent.Builder intent = Intent.newBuilder()
                .setSpeedMps(estimate.speedMps())
                .setSpeedSpreadMps(estimate.speedBelowMps())
                .setDriftToComeM(estimate.driftToComeM())
                .setPlannedBrakeMps2(
                        following == null ? orders.brakeShare * orders.serviceBrakeMps2 : following.plannedBrakeMps2());
        unit.driver().describePlan(intent);
        LeaderLink leader = ahead.followed();
        double headStopM = leader == null ? Double.NaN : leader.nextStopM();
        LeaderMessage.Builder report = LeaderMessage.newBuilder()
                .setFront(estimate.frontOnWire())
                .setSpeedMinMps(estimate.bounds().minSpeedMps)
                .setSpeedMaxMps(estimate.bounds().maxSpeedMps)
                .setIntent(intent)
                .setBrakeLimitMps2(contract.promisedMps2())
                .setUnitsLengthM(unitsLengthM())
                .setNextStop(unit.route().positionAt(headStopM < stops.nextStopM() ? headStopM : stops.nextStopM()));
        double callingAtM = stops.isCalling() ? stops.nextStopM() : leader == null ? Double.NaN : leader.callingAtM();
        if (!Double.isNaN(callingAtM)) {
            report.setCallingAt(unit.route().positionAt(callingAtM));
        }
        return whole ? report : report.setConfirmedRear(unit.route().positionAt(confirmedRearM));
    }

    private ConvoyTail describeTail(long nowNs) {
        Vehicle vehicle = unit.vehicle().limitedTo(contract.plannedMps2());
        ConvoyTail tail = behind.liveTail(nowNs);
        ConvoyTail.Builder ours = ConvoyTail.newBuilder()
                .setRear(unit.route().positionAt(estimate.bounds().minFrontM - vehicle.lengthM()))
                .setMaxSpeedMps(vehicle.maxSpeedMps())
                .setServiceBrakeMps2(vehicle.serviceBrakeMps2())
                .setSureBrakeMps2(vehicle.guaranteedBrakeMps2())
                .setSpareAccelMps2(unit.driver().spareAccelMps2())
                .setUnitsLengthM(vehicle.lengthM())
                .setLagM(ahead.lagM())
                .setComplete(ahead.following() != null && isComplete(tail))
                // A unit that is on its way out is not waited for.
                .setStanding(isClosedUp() || ahead.state() == CouplingState.COUPLING_STATE_DECOUPLING);
        if (tail != null) {
            ours.setRear(tail.getRear())
                    .setMaxSpeedMps(Math.min(ours.getMaxSpeedMps(), tail.getMaxSpeedMps()))
                    .setServiceBrakeMps2(Math.min(ours.getServiceBrakeMps2(), tail.getServiceBrakeMps2()))
                    .setSpareAccelMps2(Math.min(ours.getSpareAccelMps2(), tail.getSpareAccelMps2()))
                    .setUnitsLengthM(ours.getUnitsLengthM() + tail.getUnitsLengthM())
                    .setLagM(Math.max(ours.getLagM(), tail.getLagM()))
                    .setStanding(ours.getStanding() && tail.getStanding());
        }
        return ours.build();
    }

    private double timeS() {
        return Nanos.toSeconds(estimate.bounds().sampledAtNs);
    }

    private double unitsLengthM() {
        return unit.vehicle().lengthM() + ahead.unitsAheadM();
    }

    private boolean isComplete(@Nullable ConvoyTail tail) {
        return !unit.mission().getAwaitsFollower() || (tail != null && tail.getComplete());
    }

    private boolean isClosedUp() {
        double nearM = Math.max(
                unit.vehicle().lengthM() / 2, unit.mission().getControl().getGapThresholdM());
        return ahead.following() != null
                && unit.driver().isStanding()
                && unit.driver().gapSurplusM() < nearM;
    }
}
