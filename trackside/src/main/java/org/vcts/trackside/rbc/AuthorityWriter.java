package org.vcts.trackside.rbc;

import java.util.List;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ConvoyAuthority;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.Steps;
import org.vcts.proto.wire.TracksideMission;

/** Writes a movement authority with the profiles of the line that it covers. */
final class AuthorityWriter {
    private static final double GRAVITY_MPS2 = 9.80665;
    private static final double KMH = 1 / 3.6;
    /** Three profiles of this many steps fit into one datagram. */
    private static final int MAX_STEPS = 500;
    /** Twice the service braking distance keeps the end of the authority out of a freely running train's plan. */
    private static final double BRAKING_DISTANCES = 2;

    private final TracksideMission mission;
    private final Restrictions restrictions;

    AuthorityWriter(TracksideMission mission, Restrictions restrictions) {
        this.mission = mission;
        this.restrictions = restrictions;
    }

    /** Far enough to run on at full speed, on the worst track within reach, until the link would count as lost. */
    double reachM(TrainRecord train) {
        double speedMps = train.train().getMaxSpeedMps();
        double runOnS = mission.getPlanningHorizonS()
                + mission.getT2G().getTimeoutS()
                + 4 * train.train().getBrakeDelayS();
        double levelBrakeMps2 = train.plannedBrakeMps2();
        double levelReachM = speedMps * runOnS + BRAKING_DISTANCES * speedMps * speedMps / (2 * levelBrakeMps2);
        double fromM = train.minRearM();
        double toM = train.maxFrontM() + levelReachM;
        TrainPath path = restrictions.applyTo(train, fromM, toM);
        double weightMps2 = GRAVITY_MPS2 / train.train().getRotatingMassFactor();
        double brakeMps2 = Math.min(levelBrakeMps2, weightMps2 * path.adhesion().least(fromM, toM))
                + weightMps2 * Math.min(0, path.gradient().least(fromM, toM));
        double reachM = train.maxFrontM() + levelReachM * levelBrakeMps2 / Math.max(brakeMps2, levelBrakeMps2 / 10);
        // An authority once given is not taken back just because the track ahead has become easier.
        return Math.max(reachM, train.grantedToM);
    }

    /**
     * @param originM where the profiles begin
     * @param sharedToM where the routes of the train and its leader part
     */
    MovementAuthority write(TrainRecord train, double originM, double reachM, double sharedToM) {
        Outlook outlook = train.outlook;
        // A follower works out its leader's braking too, and the leader's front is a length beyond the rear that
        // counts.
        double profileEndM = reachM
                + (outlook.ahead() == null ? 0 : 2 * outlook.ahead().train().getLengthM());
        TrainPath path = restrictions.applyTo(train, originM, profileEndM);
        for (StepProfile profile : List.of(path.speedLimitMps(), path.gradient(), path.adhesion())) {
            int firstLeftOut = profile.stepAt(originM) + MAX_STEPS;
            if (firstLeftOut < profile.size()) {
                profileEndM = Math.min(profileEndM, profile.fromM(firstLeftOut));
            }
        }
        double furthestM = Math.min(reachM, profileEndM);
        MovementAuthority.Builder authority = MovementAuthority.newBuilder()
                .setOrigin(train.route.positionAt(originM))
                .setOriginAlongRouteM(originM)
                .setEndM(Math.min(outlook.clearToM(), furthestM) - originM)
                .setProfileEndM(profileEndM - originM)
                .setGradient(path.gradient().toWire(originM, profileEndM))
                .setAdhesion(path.adhesion().toWire(originM, profileEndM));
        if (outlook.coupled()) {
            authority.setConvoy(ConvoyAuthority.newBuilder()
                    .setAgreement(train.report().getReliesOn())
                    .setEndM(Math.min(outlook.convoyClearToM(), furthestM) - originM)
                    .setSharedToM(sharedToM - originM));
        }
        train.grantedToM = Math.max(train.grantedToM, Math.min(outlook.convoyClearToM(), furthestM));
        return withSpeeds(authority, train, path.speedLimitMps(), originM, profileEndM);
    }

    /** A caution lowers the speed that is driven, and not the ceiling: it is read too late to be enforced. */
    private MovementAuthority withSpeeds(
            MovementAuthority.Builder authority, TrainRecord train, StepProfile lineMps, double originM, double endM) {
        BlockSystem.Aspect aspect = train.aspect;
        double topMps = train.train().getMaxSpeedMps();
        StepProfile drivenMps = aspect == null || aspect.speedShare() == 1 || aspect.cautionFromM() >= endM
                ? lineMps
                : lineMps.lowered(
                        aspect.cautionFromM(),
                        Math.nextUp(endM),
                        aspect.speedShare() * Math.min(topMps, lineMps.valueAt(aspect.cautionFromM())));
        Steps.Builder limits = drivenMps.toWire(originM, endM).toBuilder();
        for (int step = 0, first = drivenMps.stepAt(originM); step < limits.getValueCount(); step++) {
            double limitMps = Math.min(lineMps.valueAt(drivenMps.fromM(first + step)), topMps);
            limits.setValue(step, Math.min(limits.getValue(step), topMps));
            authority.addCeilingMps(limitMps + ceilingMarginMps(limitMps));
        }
        return authority.setSpeedLimitMps(limits).build();
    }

    /** The emergency intervention margin of ETCS: 7.5 km/h up to 110 km/h, rising to 15 km/h at 210 km/h. */
    private double ceilingMarginMps(double limitMps) {
        double fullSizeKmh = limitMps * mission.getScale() / KMH;
        double rise = Math.max(0, Math.min(1, (fullSizeKmh - 110) / 100));
        return 7.5 * (1 + rise) * KMH / mission.getScale();
    }
}
