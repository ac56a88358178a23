package org.vcts.trackside.rbc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.TracksideInputs;

/** Lays temporary speed restrictions and reports of low adhesion over the line that a train is told of. */
final class Restrictions {
    /** A restriction that comes at short notice is braked for at this share of the service rate. */
    private static final double NOTICE_BRAKE_SHARE = 0.5;

    private record Notice(TracksideInputs.Restriction restriction, int train) {}

    private final double noticeS;
    private final Map<Notice, Double> bindsFromM = new HashMap<>();
    private List<TracksideInputs.Restriction> inForce = List.of();

    /** A train may run on for {@code noticeS} before it starts to brake for a new restriction. */
    Restrictions(double noticeS) {
        this.noticeS = noticeS;
    }

    void update(List<TracksideInputs.Restriction> restrictions) {
        inForce = restrictions;
        bindsFromM.keySet().removeIf(notice -> !restrictions.contains(notice.restriction()));
    }

    TrainPath applyTo(TrainRecord train, double fromM, double toM) {
        Route route = train.route;
        StepProfile limitsMps = train.path.speedLimitMps();
        StepProfile adhesion = train.path.adhesion();
        for (TracksideInputs.Restriction restriction : inForce) {
            double bindsM = bindsFromM.computeIfAbsent(
                    new Notice(restriction, train.node()), key -> reachableM(train, restriction));
            for (int leg = route.legAt(fromM); leg <= route.legAt(toM); leg++) {
                if (route.trackOf(leg) != restriction.getTrack()) {
                    continue;
                }
                double startM = route.startOfM(leg) + restriction.getFromM();
                double endM = route.startOfM(leg) + restriction.getToM();
                if (restriction.hasSpeedMps() && bindsM < endM) {
                    limitsMps = limitsMps.lowered(Math.max(startM, bindsM), endM, restriction.getSpeedMps());
                }
                // Rails are slippery whether or not there is time to prepare, so this gets no notice.
                if (restriction.hasAdhesion()) {
                    adhesion = adhesion.lowered(startM, endM, restriction.getAdhesion());
                }
            }
        }
        return new TrainPath(route, limitsMps, train.path.gradient(), adhesion);
    }

    /** Where the train can have slowed to the restriction without an emergency brake. */
    private double reachableM(TrainRecord train, TracksideInputs.Restriction restriction) {
        double runOnS = noticeS + 4 * train.train().getBrakeDelayS();
        double speedMps = train.report().getSpeedMps();
        if (speedMps <= restriction.getSpeedMps()) {
            return Double.NEGATIVE_INFINITY;
        }
        double slowingM = (speedMps * speedMps - restriction.getSpeedMps() * restriction.getSpeedMps())
                / (2 * NOTICE_BRAKE_SHARE * train.plannedBrakeMps2());
        return train.maxFrontM() + speedMps * runOnS + slowingM;
    }
}
