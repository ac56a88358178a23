package org.vcts.onboard.tactical;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.control.Orders;
import org.vcts.onboard.coupling.CouplingStates;
import org.vcts.onboard.coupling.FollowerHandshake;
import org.vcts.onboard.ground.GroundLink;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.UnitStatus;

/** The coupling to the unit ahead: it is proposed on the RBC's order, kept, and left only when the unit can do without. */
final class FrontCoupling {
    /** A coupled unit has fallen behind once its gap is this share of the target beyond the threshold. */
    private static final double HYSTERESIS = 0.25;

    private final Unit unit;
    private final ControlTuning given;
    private final LinkFactory links;
    private final LeaderEnvelope envelope;
    private final Map<Integer, LeaderLink> leaders = new HashMap<>();
    private final SplitManoeuvre split;
    private final RangingCredit ranging;

    private FollowerHandshake handshake = FollowerHandshake.BOOTED;
    private CouplingState state = CouplingState.COUPLING_STATE_MOVING_BLOCK;
    private @Nullable LeaderLink leader;
    private @Nullable LeaderForecast following;
    private AdvancingLimit convoyEnd;
    private double gapM = Double.NaN;
    private int rangeFaults;

    FrontCoupling(Unit unit, LinkFactory links, LeaderEnvelope envelope) {
        this.unit = unit;
        this.links = links;
        this.envelope = envelope;
        OnboardMission mission = unit.mission();
        given = mission.getControl();
        for (int node : mission.getLeadersList()) {
            leaders.put(node, new LeaderLink(node, mission, links, unit.route(), unit.estimate(), envelope));
        }
        split = new SplitManoeuvre(
                unit.tuning(), unit.estimate(), mission.getT2G().getPeriodS());
        ranging = new RangingCredit(mission, unit.tuning(), unit.estimate());
        convoyEnd = new AdvancingLimit(mission.getT2G().getPeriodS());
    }

    /** False if the datagram is from none of the units that we may follow. */
    boolean receive(long nowNs, byte[] datagram, Transmitter radio) {
        LeaderLink from = leaders.get(Envelope.sourceOf(datagram));
        if (from == null) {
            return false;
        }
        GroundLink.Granted granted = unit.ground().granted();
        LeaderMessage message = from.receive(
                nowNs, datagram, handshake.reliesOn(), granted == null ? null : granted.leadersLine(), radio);
        if (message != null) {
            handshake = handshake.hearLeader(message.getAgreement());
            unit.ground().relyOn(handshake.reliesOn());
        }
        return true;
    }

    /** Sets the leader, the end to stay short of and any speed cap in the orders, which come in made for running alone. */
    void decide(long nowNs, SensorSample sample, Authority authority, Orders orders) {
        double ownEndM = orders.clearToM;
        GroundLink.Order order = unit.ground().order();
        LeaderForecast forecast =
                leader == null ? null : leader.forecast(nowNs, unit.tuning().reportAgeS() + given.getCycleS());
        split.update(
                order,
                forecast,
                leader == null ? Double.NaN : leader.nextStopM(),
                authority.endM(),
                authority.train(),
                orders);
        boolean leaving = order == null
                || split.isUnderWay()
                || (leader != null && handshake.proposal() != 0 && leader.node() != order.leader());
        boolean ended =
                leader != null && (!leader.isAlive(nowNs) || leader.newest().getEnding());
        boolean free = (leaving || ended) && unit.driver().isClearOf(ownEndM, authority.train(), orders);
        boolean watching = split.watchesLeader() && forecast != null && !ended;
        negotiate(leaving ? null : order, handshake.committed() ? free && !watching : leaving);

        following = null;
        gapM = Double.NaN;
        if (leader == null || !handshake.committed()) {
            state = CouplingStates.next(state, CouplingStates.Finding.UNCOUPLED);
            return;
        }
        double convoyEndM =
                convoyEnd.follow(authority.convoyEndM(), unit.estimate().elapsedS());
        boolean ranged = takeRange(nowNs, sample, forecast);
        if (forecast != null && !free) {
            following = forecast;
            gapM = ranged
                    ? sample.getRangeM()
                    : forecast.rearM(0) - unit.estimate().frontM();
            orders.clearToM = Math.max(ownEndM, convoyEndM);
            if (ended || (leaving && !split.isUnderWay())) {
                orders.speedCapMps =
                        Math.min(orders.speedCapMps, (1 - given.getSplitSlowdown()) * forecast.speedMps(0));
            }
        } else {
            // The point that the leader last showed it cannot stop short of serves until the RBC's authority passes it.
            double frozenM =
                    Math.min(convoyEndM, envelope.earliestStopM(given.getRelativity()) - given.getStandstillGapM());
            orders.clearToM = Math.max(ownEndM, frozenM);
        }
        StateBounds bounds = unit.estimate().bounds();
        orders.clearToM =
                Math.min(orders.clearToM, bounds.maxFrontM + envelope.obstacleGapM(bounds) - given.getStandstillGapM());
        boolean broken = ended || (forecast == null && leader.hasReported());
        state = CouplingStates.next(
                state, leaving ? CouplingStates.Finding.LEAVING : broken ? CouplingStates.Finding.BROKEN : compare());
    }

    boolean isDue(long nowNs) {
        // With nothing proposed, messages go on only until the leader has heard of the release.
        return leader != null
                && (handshake.proposal() != 0 || (leader.newest().getAgreement() != 0 && leader.isAlive(nowNs)))
                && leader.isDue(nowNs);
    }

    void send(long nowNs, FollowerMessage.Builder message, Transmitter radio) {
        message.setProposal(handshake.proposal())
                .setCommit(handshake.committed())
                .setReleased(handshake.released());
        Objects.requireNonNull(leader).send(nowNs, message, radio);
    }

    FollowerHandshake handshake() {
        return handshake;
    }

    CouplingState state() {
        return state;
    }

    /** The leader's plan, while the unit drives by it. */
    @Nullable
    LeaderForecast following() {
        return following;
    }

    /** What the leader last said, while the unit drives by it. */
    @Nullable
    LeaderLink followed() {
        return following == null ? null : leader;
    }

    /** The units ahead in our convoy, by their own lengths. */
    double unitsAheadM() {
        return leader != null && handshake.committed() ? leader.newest().getUnitsLengthM() : 0;
    }

    /** How far the unit has still to close in; 0 unless it is doing so. */
    double lagM() {
        double surplusM = unit.driver().gapSurplusM();
        boolean closing = state == CouplingState.COUPLING_STATE_COUPLING
                || state == CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING;
        return closing && following != null && surplusM > 0 ? surplusM : 0;
    }

    void describe(UnitStatus.Builder status) {
        status.setState(state).setRangeFaults(rangeFaults);
        if (leader != null && handshake.committed()) {
            status.setLeader(leader.node());
        } else if (leader != null && handshake.proposal() != 0) {
            // By number, since a later version may refuse for a reason that this one has no name for.
            status.setRefusalValue(leader.newest().getRefusalValue());
        }
        if (!Double.isNaN(gapM)) {
            status.setGapM(gapM);
        }
    }

    private void negotiate(GroundLink.@Nullable Order order, boolean release) {
        if (unit.driver().isStanding()) {
            handshake = handshake.atStandstill();
        }
        handshake = handshake.hearOf(unit.ground().newest().getHeldByLeader());
        if (release && handshake.proposal() != 0) {
            handshake = handshake.release();
            unit.ground().relyOn(0);
            envelope.forget();
            leaders.values().forEach(LeaderLink::forget);
            convoyEnd = new AdvancingLimit(unit.mission().getT2G().getPeriodS());
        } else if (order != null && handshake.mayPropose() && leaders.containsKey(order.leader())) {
            leader = leaders.get(order.leader());
            handshake = handshake.propose(links.freshNonce());
        }
    }

    /** Whether the range sensor sees the leader. */
    private boolean takeRange(long nowNs, SensorSample sample, @Nullable LeaderForecast forecast) {
        double rangeM = sample.hasRangeM() ? sample.getRangeM() : Double.NaN;
        SensorBounds sensors = unit.mission().getSensors();
        double leastRateMps = sample.hasRangeRateMps() && sensors.hasRangeRateErrorMps()
                ? sample.getRangeRateMps() - sensors.getRangeRateErrorMps()
                : Double.NaN;
        LeaderEnvelope.Ranging seen = envelope.takeRange(nowNs, unit.estimate().bounds(), rangeM, leastRateMps);
        if (seen == LeaderEnvelope.Ranging.TOO_NEAR || seen == LeaderEnvelope.Ranging.TOO_FAR) {
            rangeFaults++;
        }
        boolean ranged = forecast != null && seen == LeaderEnvelope.Ranging.LEADER;
        if (!ranged) {
            ranging.reset();
        }
        if (forecast != null) {
            forecast.setRangingCredit(ranged ? ranging.creditM(forecast, rangeM, leastRateMps) : 0);
        }
        return ranged;
    }

    private CouplingStates.Finding compare() {
        double surplusM = unit.driver().gapSurplusM();
        if (following == null || Double.isNaN(surplusM)) {
            return CouplingStates.Finding.APART;
        }
        double closingMps = unit.estimate().speedMps() - following.speedMps(0);
        if (surplusM > given.getGapThresholdM() + HYSTERESIS * (gapM - surplusM) && closingMps < 0) {
            return CouplingStates.Finding.FALLING_BEHIND;
        }
        boolean together =
                Math.abs(surplusM) <= given.getGapThresholdM() && Math.abs(closingMps) <= given.getSpeedThresholdMps();
        return together ? CouplingStates.Finding.TOGETHER : CouplingStates.Finding.APART;
    }
}
