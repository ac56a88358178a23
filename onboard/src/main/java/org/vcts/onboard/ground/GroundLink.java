package org.vcts.onboard.ground;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.LineProfile;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Motion;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ConvoyAuthority;
import org.vcts.proto.wire.CouplingOrder;
import org.vcts.proto.wire.Divergence;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.Steps;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;

/** The train's side of the session with the RBC: train data and position reports go out, authorities and orders come in. */
public final class GroundLink {
    /**
     * The strategic layer's order to couple, along our route.
     *
     * @param holdAtM NaN unless the routes part; the next two apply only then
     * @param slipAtM NaN unless we are to slip off for a stop
     */
    public record Order(int leader, double holdAtM, double clearAtM, double pointsTimeS, double slipAtM) {}

    /**
     * The newest authority, before it is fitted to the train's brakes.
     *
     * @param convoyEndM negative infinity unless it was granted for the present coupling
     * @param leadersLine the line as far as the leader shares it; null unless a convoy authority was granted
     */
    public record Granted(
            double endM,
            double convoyEndM,
            LineProfile line,
            @Nullable LineProfile leadersLine) {}

    private final Link<RbcMessage> link;
    private final Route route;
    private final TrainData trainData;
    private final Metronome reports;

    private RbcMessage newest = RbcMessage.getDefaultInstance();
    private @Nullable Granted granted;
    private @Nullable Order order;
    private @Nullable Motion planned;
    private long coupling;
    private double sharedToM;
    private double heldToM = Double.NEGATIVE_INFINITY;
    private long reportedStanding;

    public GroundLink(OnboardMission mission, LinkFactory links, Route route) {
        link = links.initiator(
                Envelope.TRACKSIDE, RbcMessage.parser(), mission.getT2G().getTimeoutS());
        this.route = route;
        trainData = mission.getTrain();
        reports = new Metronome(mission.getT2G().getPeriodS());
    }

    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        Delivery<RbcMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return;
        }
        try {
            if (delivery.message().hasAuthority()) {
                take(delivery.message());
            }
            newest = delivery.message();
        } catch (IllegalArgumentException senseless) {
            link.refuseContent();
        }
    }

    /**
     * Says whether a report is due: every period, and at once when something other than motion has changed.
     *
     * @param standing any number that changes when the train's couplings or its integrity do
     */
    public boolean isReportDue(long nowNs, long standing) {
        long withStop = standing + (isStopOrdered() ? 1 : 0);
        boolean changed = withStop != reportedStanding;
        reportedStanding = withStop;
        return reports.isDue(nowNs) || link.justOpened() || changed;
    }

    public void report(long nowNs, PositionReport.Builder report, Transmitter radio) {
        report.setEmergencyStop(isStopOrdered()).setHeldAheadM(Math.max(0, heldToM - report.getAlongRouteM()));
        TrainMessage.Builder message = TrainMessage.newBuilder().setReport(report);
        if (!newest.getHasTrainData() || link.justOpened()) {
            message.setTrain(trainData);
        }
        link.send(nowNs, message.build(), radio);
    }

    /** Names the coupling on which we rely, or 0. What was granted for another coupling is dropped. */
    public void relyOn(long agreement) {
        if (agreement != coupling && granted != null) {
            granted = new Granted(granted.endM(), Double.NEGATIVE_INFINITY, granted.line(), null);
        }
        coupling = agreement;
    }

    public @Nullable Granted granted() {
        return granted;
    }

    public @Nullable Order order() {
        return order;
    }

    public @Nullable Motion planned() {
        return planned;
    }

    public RbcMessage newest() {
        return newest;
    }

    public boolean isStopOrdered() {
        return newest.getEmergencyStop();
    }

    public boolean isAlive(long nowNs) {
        return link.isAlive(nowNs);
    }

    /** The furthest that any authority has reached, also before a restart. */
    public double heldToM() {
        return heldToM;
    }

    public void restoreHeldTo(double latchedM) {
        heldToM = Math.max(heldToM, latchedM);
    }

    private void take(RbcMessage message) {
        MovementAuthority given = message.getAuthority();
        double originM = route.distanceOf(given.getOrigin(), given.getOriginAlongRouteM());
        Steps ceilings = given.getSpeedLimitMps().toBuilder()
                .clearValue()
                .addAllValue(given.getCeilingMpsList())
                .build();
        LineProfile line = new LineProfile(
                StepProfile.fromWire(given.getSpeedLimitMps(), originM),
                StepProfile.fromWire(ceilings, originM),
                StepProfile.fromWire(given.getGradient(), originM),
                StepProfile.fromWire(given.getAdhesion(), originM),
                originM + given.getProfileEndM());
        ConvoyAuthority convoy = given.getConvoy();
        if (!Plausibility.isSize(given.getProfileEndM() - given.getEndM())
                || !Plausibility.isSize(given.getProfileEndM() - convoy.getEndM())
                || Double.isNaN(convoy.getSharedToM())) {
            throw new IllegalArgumentException("the authority reaches beyond its profiles");
        }
        planned = message.hasMotion() ? Motion.fromWire(message.getMotion()) : null;
        // A unit that drops out of its convoy is inside its own braking distance, and must keep what it had.
        double convoyEndM = granted == null ? Double.NEGATIVE_INFINITY : Math.min(granted.convoyEndM(), line.endM());
        if (coupling != 0 && convoy.getAgreement() == coupling) {
            convoyEndM = originM + convoy.getEndM();
            sharedToM = originM + convoy.getSharedToM();
        }
        double endM = originM + given.getEndM();
        granted = new Granted(endM, convoyEndM, line, Double.isFinite(convoyEndM) ? line.until(sharedToM) : null);
        heldToM = Math.max(heldToM, Math.max(endM, convoyEndM));
        order = message.hasOrder() ? orderOf(message.getOrder(), originM) : null;
    }

    private static Order orderOf(CouplingOrder order, double originM) {
        Divergence divergence = order.getDivergence();
        return new Order(
                order.getLeader(),
                order.hasDivergence() ? originM + divergence.getHoldAtM() : Double.NaN,
                originM + divergence.getClearAtM(),
                divergence.getPointsTimeS(),
                order.hasSlipAtM() ? originM + order.getSlipAtM() : Double.NaN);
    }
}
