package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.control.LeaderForecast;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.LineProfile;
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
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.Intent;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.OnboardMission;

/** Our side of the link to a unit that we may follow. It passes that unit's reports on to protection and control. */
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

    LeaderLink(
            int node,
            OnboardMission mission,
            LinkFactory links,
            Route route,
            Estimator estimate,
            LeaderEnvelope envelope) {
        timing = mission.getT2T();
        link = links.initiator(node, LeaderMessage.parser(), timing.getTimeoutS());
        this.route = route;
        this.estimate = estimate;
        this.envelope = envelope;
        messages = new Metronome(timing.getPeriodS());
        leaderSampleAgeS = mission.getControl().getCycleS();
    }

    /**
     * Takes a datagram, and gives the message in it if that is sound.
     *
     * @param coupling only reports made under this agreement are used; 0 for none
     * @param line as far as the leader shares it; without it a report cannot be used
     */
    @Nullable
    LeaderMessage receive(long nowNs, byte[] datagram, long coupling, @Nullable LineProfile line, Transmitter radio) {
        Delivery<LeaderMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return null;
        }
        LeaderMessage message = delivery.message();
        if (!isPlausible(message) || !isWithinReach(nowNs, message)) {
            link.refuseContent();
            return null;
        }
        newest = message;
        if (message.hasTrain()) {
            vehicle = Vehicle.of(message.getTrain());
        }
        if (vehicle != null && line != null && coupling != 0 && message.getAgreement() == coupling) {
            takeMotion(nowNs, delivery, vehicle.limitedTo(message.getBrakeLimitMps2()), line);
        }
        return message;
    }

    boolean isDue(long nowNs) {
        return messages.isDue(nowNs) || link.justOpened();
    }

    void send(long nowNs, FollowerMessage.Builder message, Transmitter radio) {
        link.send(nowNs, message.setHasTrainData(vehicle != null).build(), radio);
    }

    /** Drops what was learnt under a coupling that has ended. */
    void forget() {
        bounds = null;
        leastOffsetNs = Long.MAX_VALUE;
    }

    int node() {
        return link.peer();
    }

    boolean isAlive(long nowNs) {
        return link.isAlive(nowNs);
    }

    boolean hasReported() {
        return bounds != null;
    }

    LeaderMessage newest() {
        return newest;
    }

    /** The leader's plan from now on; null before the first report, and once the newest is older than allowed. */
    @Nullable
    LeaderForecast forecast(long nowNs, double oldestS) {
        if (bounds == null || newest.hasConfirmedRear()) {
            return null;
        }
        double ageS = Nanos.toSeconds(nowNs - bounds.receivedAtNs()) + timing.getLatencyS() + extraTransitS;
        forecast.setAge(ageS);
        return ageS <= oldestS ? forecast : null;
    }

    /** The stop at which the convoy's head stands, along our route; NaN if it stands at none on it. */
    double callingAtM() {
        return newest.hasCallingAt() ? route.distanceAhead(newest.getCallingAt(), estimate.frontM()) : Double.NaN;
    }

    double nextStopM() {
        return newest.hasNextStop() ? route.distanceAhead(newest.getNextStop(), estimate.frontM()) : Double.NaN;
    }

    private void takeMotion(long nowNs, Delivery<LeaderMessage> delivery, Vehicle limited, LineProfile line) {
        LeaderMessage message = delivery.message();
        if (onLine == null || !onLine.line().equals(line) || !onLine.vehicle().equals(limited)) {
            onLine = new TrainOnLine(limited, line);
        }
        double transitS = Nanos.toSeconds(delivery.ageAtMostNs()) + leaderSampleAgeS;
        if (message.hasConfirmedRear()) {
            // Vehicles may have been left anywhere from there on, so it is a standing obstacle.
            double rearM = route.distanceAhead(message.getConfirmedRear(), estimate.frontM() - limited.lengthM());
            envelope.forget();
            if (!Double.isNaN(rearM)) {
                envelope.takeReport(new LeaderBounds(rearM, rearM, 0, 0, nowNs, transitS), onLine);
            }
            return;
        }
        double rearM = route.distanceAhead(message.getFront().getEstimate(), estimate.frontM()) - limited.lengthM();
        // A leader that has turned off our route leaves its last report in force.
        if (Double.isNaN(rearM)) {
            return;
        }
        learnTransit(nowNs, delivery);
        bounds = new LeaderBounds(
                rearM - message.getFront().getBehindM(),
                rearM + message.getFront().getAheadM(),
                message.getSpeedMinMps(),
                message.getSpeedMaxMps(),
                nowNs,
                transitS);
        envelope.takeReport(bounds, onLine);
        forecast.takeReport(bounds, rearM, message.getIntent(), onLine);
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

    /** Whether the leader can have got there since its last report. No hill is steeper than its brake can hold. */
    private boolean isWithinReach(long nowNs, LeaderMessage message) {
        if (bounds == null || vehicle == null) {
            return true;
        }
        double sinceS =
                bounds.transitAtMostS() + Nanos.toSeconds(nowNs - bounds.receivedAtNs()) * (1 + Link.CLOCK_DRIFT);
        double fastestMps = bounds.maxSpeedMps() + (vehicle.maxTractionMps2() + vehicle.maxBrakeMps2()) * sinceS;
        double frontM = route.distanceAhead(message.getFront().getEstimate(), estimate.frontM());
        double minRearM = frontM - message.getFront().getBehindM() - vehicle.lengthM();
        return message.getSpeedMinMps() <= fastestMps && !(minRearM > bounds.maxRearM() + fastestMps * sinceS);
    }

    private static boolean isPlausible(LeaderMessage message) {
        Intent intent = message.getIntent();
        double sum = intent.getSpeedSpreadMps() + message.getConfirmedRear().getOffsetM();
        for (int step = 0; step < intent.getAccelMps2Count(); step++) {
            sum += intent.getAccelMps2(step);
        }
        return Plausibility.holds(message.getFront())
                && (!message.hasTrain() || Plausibility.holds(message.getTrain()))
                && Plausibility.isSize(message.getSpeedMinMps())
                && Plausibility.isSize(message.getSpeedMaxMps() - message.getSpeedMinMps())
                && Plausibility.isSize(message.getBrakeLimitMps2())
                && Plausibility.isSize(message.getUnitsLengthM())
                && Plausibility.isSize(intent.getSpeedMps())
                && Plausibility.isSize(intent.getDriftToComeM())
                && Plausibility.isSize(intent.getPlanAgeS())
                && Plausibility.isPositive(intent.getStepS())
                && Plausibility.isPositive(intent.getPlannedBrakeMps2())
                && Double.isFinite(sum);
    }
}
