package org.vcts.trackside.rbc;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;

/** What the RBC knows of one train. It outlives the radio link: a silent train still stands where it last reported. */
final class TrainSession {
    private final Link<TrainMessage> link;
    private final Route route;

    private TrainData train = TrainData.getDefaultInstance();
    private PositionReport report = PositionReport.getDefaultInstance();
    private double frontM;
    private boolean answerOwed;
    private double grantedToM = Double.NEGATIVE_INFINITY;

    TrainSession(Link<TrainMessage> link, Route route) {
        this.link = link;
        this.route = route;
    }

    /** Whether the datagram changed who is on the line, or who is coupled to whom. */
    boolean receive(long nowNs, byte[] datagram, Transmitter radio) {
        Delivery<TrainMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return false;
        }
        TrainMessage message = delivery.message();
        PositionReport newReport = message.getReport();
        double newFrontM = route.distanceOf(newReport.getFront().getEstimate(), frontM);
        if (!Double.isFinite(newFrontM)
                || !Plausibility.holds(newReport.getFront())
                || (message.hasTrain() && !Plausibility.holds(message.getTrain()))) {
            link.refuseContent();
            return false;
        }
        boolean wasLocated = isLocated();
        boolean recoupled =
                newReport.getLeader() != report.getLeader() || newReport.getFollower() != report.getFollower();
        if (message.hasTrain()) {
            train = message.getTrain();
        }
        report = newReport;
        frontM = newFrontM;
        answerOwed = true;
        return recoupled || wasLocated != isLocated();
    }

    void oweAnswer() {
        answerOwed = true;
    }

    /** A train that has fallen silent gets nothing more, so its authority stays as it is. */
    boolean awaitsAnswer(long nowNs) {
        return answerOwed && link.isAlive(nowNs);
    }

    void answer(long nowNs, @Nullable MovementAuthority authority, Transmitter radio) {
        RbcMessage.Builder message = RbcMessage.newBuilder().setHasTrainData(isLocated());
        if (authority != null) {
            message.setAuthority(authority);
            double reachM = authority.hasConvoy()
                    ? Math.max(authority.getEndM(), authority.getConvoy().getEndM())
                    : authority.getEndM();
            grantedToM = Math.max(grantedToM, route.distanceOf(authority.getOrigin(), frontM) + reachM);
        }
        link.send(nowNs, message.build(), radio);
        answerOwed = false;
    }

    /** Both ends must say so: one unit's word does not make a convoy. */
    boolean isCoupledBehind(TrainSession ahead) {
        return report.getLeader() == ahead.node() && ahead.report.getFollower() == node();
    }

    boolean isLocated() {
        return train.getLengthM() > 0;
    }

    int node() {
        return link.peer();
    }

    TrainData train() {
        return train;
    }

    double frontM() {
        return frontM;
    }

    double maxFrontM() {
        return frontM + report.getFront().getAheadM();
    }

    double minRearM() {
        return frontM - report.getFront().getBehindM() - train.getLengthM();
    }

    double grantedToM() {
        return grantedToM;
    }
}
