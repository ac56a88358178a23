package org.vcts.trackside.rbc;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ConvoyAuthority;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.Steps;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TrainData;

/** Writes a movement authority with the profiles of the line that it covers. */
final class AuthorityWriter {
    private static final double GRAVITY_MPS2 = 9.80665;
    private static final double KMH = 1 / 3.6;
    /** Three profiles of this many steps fit into one datagram. */
    private static final int MAX_STEPS = 500;
    /** Twice the service braking distance keeps the end of the authority out of a freely running train's plan. */
    private static final double BRAKING_DISTANCES = 2;

    private final TracksideMission line;
    private final Route route;
    private final StepProfile speedLimitMps;
    private final StepProfile gradient;
    private final StepProfile adhesion;

    AuthorityWriter(TracksideMission line, Route route) {
        this.line = line;
        this.route = route;
        speedLimitMps = StepProfile.fromWire(line.getSpeedLimitMps(), 0);
        gradient = StepProfile.fromWire(line.getGradient(), 0);
        adhesion = StepProfile.fromWire(line.getAdhesion(), 0);
    }

    /**
     * @param originM where the profiles begin
     * @param clearToM where the track ends, or the margin behind the next train begins
     * @param leader the unit ahead in the train's convoy, if there is one
     * @param convoyClearToM as {@code clearToM}, for the head of the convoy
     */
    MovementAuthority write(
            TrainSession train, double originM, double clearToM, @Nullable TrainSession leader, double convoyClearToM) {
        double profileEndM = train.maxFrontM() + reachM(train);
        for (StepProfile profile : List.of(speedLimitMps, gradient, adhesion)) {
            int firstLeftOut = profile.stepAt(originM) + MAX_STEPS;
            if (firstLeftOut < profile.size()) {
                profileEndM = Math.min(profileEndM, profile.fromM(firstLeftOut));
            }
        }
        MovementAuthority.Builder authority = MovementAuthority.newBuilder()
                .setOrigin(route.positionAt(originM))
                .setEndM(Math.min(clearToM, profileEndM) - originM)
                .setProfileEndM(profileEndM - originM)
                .setGradient(gradient.toWire(originM, profileEndM))
                .setAdhesion(adhesion.toWire(originM, profileEndM));
        if (leader != null) {
            authority.setConvoy(ConvoyAuthority.newBuilder()
                    .setLeader(leader.node())
                    .setEndM(Math.min(convoyClearToM, profileEndM) - originM));
        }
        Steps.Builder limits = speedLimitMps.toWire(originM, profileEndM).toBuilder();
        for (int step = 0; step < limits.getValueCount(); step++) {
            double limitMps = Math.min(limits.getValue(step), train.train().getMaxSpeedMps());
            limits.setValue(step, limitMps);
            authority.addCeilingMps(limitMps + ceilingMarginMps(limitMps));
        }
        return authority.setSpeedLimitMps(limits).build();
    }

    /** Far enough to run on at full speed, on the worst track within reach, until the link would count as lost. */
    private double reachM(TrainSession session) {
        TrainData train = session.train();
        double speedMps = train.getMaxSpeedMps();
        double runOnS = line.getPlanningHorizonS() + line.getT2G().getTimeoutS() + 4 * train.getBrakeDelayS();
        double levelBrakeMps2 = Math.min(train.getServiceBrakeMps2(), train.getGuaranteedBrakeMps2());
        double levelReachM = speedMps * runOnS + BRAKING_DISTANCES * speedMps * speedMps / (2 * levelBrakeMps2);
        double fromM = session.minRearM();
        double toM = session.maxFrontM() + levelReachM;
        double weightMps2 = GRAVITY_MPS2 / train.getRotatingMassFactor();
        double brakeMps2 = Math.min(levelBrakeMps2, weightMps2 * adhesion.least(fromM, toM))
                + weightMps2 * Math.min(0, gradient.least(fromM, toM));
        return levelReachM * levelBrakeMps2 / Math.max(brakeMps2, levelBrakeMps2 / 10);
    }

    /** The emergency intervention margin of ETCS: 7.5 km/h up to 110 km/h, rising to 15 km/h at 210 km/h. */
    private double ceilingMarginMps(double limitMps) {
        double fullSizeKmh = limitMps * line.getScale() / KMH;
        double rise = Math.max(0, Math.min(1, (fullSizeKmh - 110) / 100));
        return 7.5 * (1 + rise) * KMH / line.getScale();
    }
}
