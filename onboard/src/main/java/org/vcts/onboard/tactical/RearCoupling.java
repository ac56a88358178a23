package org.vcts.onboard.tactical;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.coupling.LeaderHandshake;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.CouplingRefusal;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.LinkTiming;

/** The coupling to the unit behind: it answers proposals, reports our motion, and learns what the units behind can do. */
final class RearCoupling {
    private static final class Follower {
        final Link<FollowerMessage> link;
        final Metronome reports;
        FollowerMessage newest = FollowerMessage.getDefaultInstance();
        CouplingRefusal refusal = CouplingRefusal.COUPLING_REFUSAL_NONE;

        Follower(Link<FollowerMessage> link, double periodS) {
            this.link = link;
            reports = new Metronome(periodS);
        }
    }

    private final Unit unit;
    private final Follower[] followers;

    private LeaderHandshake handshake = LeaderHandshake.FREE;
    private @Nullable Follower agreed;
    private double tailLengthM;

    RearCoupling(Unit unit, LinkFactory links) {
        this.unit = unit;
        LinkTiming t2t = unit.mission().getT2T();
        followers = unit.mission().getFollowersList().stream()
                .map(node -> new Follower(
                        links.responder(node, FollowerMessage.parser(), t2t.getTimeoutS()), t2t.getPeriodS()))
                .toArray(Follower[]::new);
    }

    void restore(Latched latched) {
        change(LeaderHandshake.restored(latched.getAgreement(), latched.getFollower()));
    }

    /**
     * False if the datagram is from none of the units that may follow us.
     *
     * @param unitsLengthM our own length and that of the units ahead
     */
    boolean receive(long nowNs, byte[] datagram, double unitsLengthM, boolean whole, Transmitter radio) {
        Follower from = find(Envelope.sourceOf(datagram));
        if (from == null) {
            return false;
        }
        Delivery<FollowerMessage> delivery = from.link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return true;
        }
        FollowerMessage message = delivery.message();
        if (!isPlausible(message.getTail())) {
            from.link.refuseContent();
            return true;
        }
        from.newest = message;
        from.refusal = refusalOf(message, unitsLengthM, whole);
        boolean acceptable = from.refusal == CouplingRefusal.COUPLING_REFUSAL_NONE;
        change(handshake.hear(
                from.link.peer(), message.getProposal(), message.getCommit(), message.getReleased(), acceptable));
        if (from.equals(agreed)) {
            double frontM = unit.estimate().frontM();
            tailLengthM = frontM - unit.route().distanceBehind(message.getTail().getRear(), frontM);
        }
        return true;
    }

    /** Takes what the brake unit has stored, and any release that the RBC passes on. */
    void update(Latched latched) {
        change(handshake
                .confirm(latched.getAgreement())
                .hearReleased(unit.ground().newest().getReleasedByFollower()));
    }

    /** Reports go on when the follower is not heard: the outage may be one-way, and it still needs them. */
    void communicate(long nowNs, Supplier<LeaderMessage.Builder> motion, Transmitter radio) {
        for (Follower follower : followers) {
            boolean isAgreed = follower.equals(agreed);
            boolean heard = follower.link.isAlive(nowNs);
            if ((isAgreed || heard) && (follower.reports.isDue(nowNs) || follower.link.justOpened())) {
                LeaderMessage.Builder report = motion.get();
                report.setAgreement(isAgreed ? handshake.announced() : 0)
                        .setRefusal(isAgreed ? CouplingRefusal.COUPLING_REFUSAL_NONE : follower.refusal)
                        .setEnding(!heard || report.hasConfirmedRear());
                if (!follower.newest.getHasTrainData()) {
                    report.setTrain(unit.mission().getTrain());
                }
                follower.link.send(nowNs, report.build(), radio);
            }
        }
    }

    LeaderHandshake handshake() {
        return handshake;
    }

    /** The units behind, as last heard; null without an agreement. */
    @Nullable
    ConvoyTail tail() {
        return agreed != null && agreed.newest.hasTail() ? agreed.newest.getTail() : null;
    }

    /** As {@link #tail}, but null in silence too: for what goes out of date. */
    @Nullable
    ConvoyTail liveTail(long nowNs) {
        return agreed != null && agreed.link.isAlive(nowNs) ? tail() : null;
    }

    /** From our front to the rear of the last unit; NaN if that is off our route. */
    double tailLengthM() {
        return tailLengthM;
    }

    private void change(LeaderHandshake next) {
        handshake = next;
        agreed = next.agreement() == 0 ? null : find(next.follower());
    }

    private @Nullable Follower find(int node) {
        for (Follower follower : followers) {
            if (follower.link.peer() == node) {
                return follower;
            }
        }
        return null;
    }

    private CouplingRefusal refusalOf(FollowerMessage message, double unitsLengthM, boolean whole) {
        if (!message.getCompatibility().equals(unit.mission().getCompatibility())) {
            return CouplingRefusal.COUPLING_REFUSAL_INCOMPATIBLE;
        }
        if (!whole || message.getIntegrityLost()) {
            return CouplingRefusal.COUPLING_REFUSAL_NO_INTEGRITY;
        }
        return unitsLengthM + message.getTail().getUnitsLengthM()
                        > unit.mission().getControl().getMaxConvoyLengthM()
                ? CouplingRefusal.COUPLING_REFUSAL_TOO_LONG
                : CouplingRefusal.COUPLING_REFUSAL_NONE;
    }

    private static boolean isPlausible(ConvoyTail tail) {
        return Plausibility.isPositive(tail.getMaxSpeedMps())
                && Plausibility.isPositive(tail.getServiceBrakeMps2())
                && Plausibility.isPositive(tail.getSureBrakeMps2())
                && Plausibility.isPositive(tail.getUnitsLengthM())
                && Plausibility.isSize(tail.getLagM())
                && Double.isFinite(tail.getSpareAccelMps2() + tail.getRear().getOffsetM());
    }
}
