package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.onboard.protection.LeaderEnvelope;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.Intent;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.OnboardMission;

/** Our side of the link to the unit ahead: it asks to couple, and passes each report on to protection and control. */
final class LeaderLink {
    private final Link<LeaderMessage> link;
    private final Route route;
    private final Estimator estimate;
    private final LeaderEnvelope envelope;
    private final LeaderForecast forecast = new LeaderForecast();
    private final Metronome messages;
    private final LinkTiming timing;
    private final double leaderSampleAgeS;

    private @Nullable Vehicle vehicle;
    private @Nullable TrainOnLine onLine;
    private @Nullable LeaderBounds bounds;
    private LeaderMessage newest = LeaderMessage.getDefaultInstance();
    /** The least difference seen between our clock on arrival and the leader's on sending. */
    private long leastOffsetNs = Long.MAX_VALUE;

    private double extraTransitS;

    LeaderLink(OnboardMission mission, LinkFactory links, Route route, Estimator estimate, LeaderEnvelope envelope) {
        timing = mission.getT2T();
        link = links.initiator(mission.getLeader(), LeaderMessage.parser(), timing.getTimeoutS());
        this.route = route;
        this.estimate = estimate;
        this.envelope = envelope;
        messages = new Metronome(timing.getPeriodS());
        leaderSampleAgeS = mission.getControl().getCycleS();
    }

    /** @param authority gives the line, without which a report cannot be used */
    void receive(long nowNs, byte[] datagram, @Nullable Authority authority, Transmitter radio) {
        Delivery<LeaderMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return;
        }
        LeaderMessage message = delivery.message();
        double frontM = route.distanceOf(message.getFront().getEstimate(), estimate.frontM());
        if (!Double.isFinite(frontM) || !isPlausible(message)) {
            link.refuseContent();
            return;
        }
        if (message.hasTrain()) {
            vehicle = Vehicle.of(message.getTrain());
            onLine = null;
        }
        if (vehicle == null || authority == null) {
            return;
        }
        if (onLine == null || !onLine.line().equals(authority.train().line())) {
            onLine = new TrainOnLine(vehicle, authority.train().line());
        }
        learnTransit(nowNs, delivery);
        double rearM = frontM - vehicle.lengthM();
        newest = message;
        bounds = new LeaderBounds(
                rearM - message.getFront().getBehindM(),
                rearM + message.getFront().getAheadM(),
                message.getSpeedMinMps(),
                message.getSpeedMaxMps(),
                nowNs,
                Nanos.toSeconds(delivery.ageAtMostNs()) + leaderSampleAgeS);
        envelope.takeReport(bounds, onLine);
        forecast.takeReport(bounds, rearM, message.getIntent(), onLine);
    }

    boolean isDue(long nowNs) {
        return messages.isDue(nowNs) || link.justOpened();
    }

    void send(long nowNs, ConvoyTail tail, Transmitter radio) {
        FollowerMessage message = FollowerMessage.newBuilder()
                .setHasTrainData(vehicle != null)
                .setTail(tail)
                .build();
        link.send(nowNs, message, radio);
    }

    int node() {
        return link.peer();
    }

    /** The leader has accepted, and is still heard. */
    boolean isAgreed(long nowNs) {
        return vehicle != null && link.isAlive(nowNs);
    }

    /** The leader's plan from now on; null before the first report, and once the silence exceeds its budget. */
    @Nullable
    LeaderForecast forecast(long nowNs, double oldestS) {
        if (bounds == null) {
            return null;
        }
        double ageS = Nanos.toSeconds(nowNs - bounds.receivedAtNs()) + timing.getLatencyS() + extraTransitS;
        forecast.setAge(ageS);
        return ageS <= oldestS ? forecast : null;
    }

    /** The stop at which the convoy's head stands, along our route; NaN if it stands at none. */
    double callingAtM() {
        return newest.hasCallingAt() ? route.distanceOf(newest.getCallingAt(), estimate.frontM()) : Double.NaN;
    }

    /** The clocks differ by an unknown amount, but the quickest datagram shows how much slower the others were. */
    private void learnTransit(long nowNs, Delivery<LeaderMessage> delivery) {
        long offsetNs = nowNs - delivery.sentAtPeerNs();
        if (bounds != null) {
            leastOffsetNs += (long) ((nowNs - bounds.receivedAtNs()) * Link.CLOCK_DRIFT);
        }
        // No datagram took longer than its round trip, which also catches a leader whose clock has restarted.
        leastOffsetNs = Math.max(offsetNs - delivery.ageAtMostNs(), Math.min(leastOffsetNs, offsetNs));
        extraTransitS = Nanos.toSeconds(offsetNs - leastOffsetNs);
    }

    private static boolean isPlausible(LeaderMessage message) {
        Intent intent = message.getIntent();
        double planSum = intent.getSpeedSpreadMps();
        for (int step = 0; step < intent.getAccelMps2Count(); step++) {
            planSum += intent.getAccelMps2(step);
        }
        return Plausibility.holds(message.getFront())
                && (!message.hasTrain() || Plausibility.holds(message.getTrain()))
                && Plausibility.isSize(message.getSpeedMinMps())
                && Plausibility.isSize(message.getSpeedMaxMps() - message.getSpeedMinMps())
                && Plausibility.isSize(intent.getSpeedMps())
                && Plausibility.isSize(intent.getDriftToComeM())
                && Plausibility.isSize(intent.getPlanAgeS())
                && Plausibility.isPositive(intent.getStepS())
                && Plausibility.isPositive(intent.getPlannedBrakeMps2())
                && Double.isFinite(planSum);
    }
}
