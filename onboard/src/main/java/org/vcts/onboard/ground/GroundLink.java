package org.vcts.onboard.ground;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.estimation.Estimator;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.Steps;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;

/** The train's side of the session with the RBC: train data and position reports go out, authorities come in. */
public final class GroundLink {
    private final Link<RbcMessage> link;
    private final Route route;
    private final TrainData trainData;
    private final Vehicle vehicle;
    private final Estimator estimate;
    private final Metronome reports;

    private boolean rbcHasTrainData;
    private @Nullable Authority authority;
    private boolean inConvoy;
    private int reportedLeader;
    private int reportedFollower;

    public GroundLink(OnboardMission mission, LinkFactory links, Route route, Estimator estimate) {
        link = links.initiator(
                Envelope.TRACKSIDE, RbcMessage.parser(), mission.getT2G().getTimeoutS());
        this.route = route;
        this.estimate = estimate;
        trainData = mission.getTrain();
        vehicle = Vehicle.of(trainData);
        reports = new Metronome(mission.getT2G().getPeriodS());
    }

    /** Takes a datagram from the RBC. A convoy authority counts only behind the unit that we mean to follow. */
    public void receive(long nowNs, byte[] datagram, int leader, Transmitter radio) {
        Delivery<RbcMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return;
        }
        rbcHasTrainData = delivery.message().getHasTrainData();
        if (delivery.message().hasAuthority()) {
            try {
                take(delivery.message().getAuthority(), leader);
            } catch (IllegalArgumentException senseless) {
                link.refuseContent();
            }
        }
    }

    /** Reports every period, and at once when a coupling has changed. */
    public void report(long nowNs, int leader, int follower, Transmitter radio) {
        boolean changed = leader != reportedLeader || follower != reportedFollower;
        if (!reports.isDue(nowNs) && !link.justOpened() && !changed) {
            return;
        }
        reportedLeader = leader;
        reportedFollower = follower;
        TrainMessage.Builder message = TrainMessage.newBuilder()
                .setReport(PositionReport.newBuilder()
                        .setFront(estimate.frontOnWire())
                        .setSpeedMps(estimate.speedMps())
                        .setLeader(leader)
                        .setFollower(follower));
        if (!rbcHasTrainData || !link.isAlive(nowNs)) {
            message.setTrain(trainData);
        }
        link.send(nowNs, message.build(), radio);
    }

    public @Nullable Authority authority() {
        return authority;
    }

    /** Whether the newest authority counts us as part of our leader's convoy. */
    public boolean isInConvoy() {
        return inConvoy;
    }

    public boolean isAlive(long nowNs) {
        return link.isAlive(nowNs);
    }

    private void take(MovementAuthority granted, int leader) {
        double originM = route.distanceOf(granted.getOrigin(), estimate.frontM());
        Steps ceilings = granted.getSpeedLimitMps().toBuilder()
                .clearValue()
                .addAllValue(granted.getCeilingMpsList())
                .build();
        LineProfile line = new LineProfile(
                StepProfile.fromWire(granted.getSpeedLimitMps(), originM),
                StepProfile.fromWire(ceilings, originM),
                StepProfile.fromWire(granted.getGradient(), originM),
                StepProfile.fromWire(granted.getAdhesion(), originM),
                originM + granted.getProfileEndM());
        if (!Plausibility.isSize(granted.getProfileEndM() - granted.getEndM())
                || !Plausibility.isSize(
                        granted.getProfileEndM() - granted.getConvoy().getEndM())) {
            throw new IllegalArgumentException("the authority reaches beyond its profiles");
        }
        inConvoy = granted.hasConvoy() && granted.getConvoy().getLeader() == leader;
        // A unit that drops out of its convoy is inside its own braking distance, and must keep what it had.
        double keptM = authority == null ? Double.NEGATIVE_INFINITY : Math.min(authority.convoyEndM(), line.endM());
        authority = new Authority(
                originM + granted.getEndM(),
                inConvoy ? originM + granted.getConvoy().getEndM() : keptM,
                new TrainOnLine(vehicle, line));
    }
}
