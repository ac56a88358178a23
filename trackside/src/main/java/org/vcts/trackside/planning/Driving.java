package org.vcts.trackside.planning;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.route.StepProfile;

/**
 * How hard a plan may drive. Under the published rules that is all a train can do. Under protection it leaves the
 * controller's headroom unused, so that a train which has fallen behind its plan can catch up.
 */
final class Driving {
    /** The controller reaches a lower speed this many settling times before the limit begins. */
    private static final double EARLY_SETTLINGS = 3;
    /** Smoothing a start and a stop takes about this many. */
    private static final double SMOOTHING_SETTLINGS = 2;

    private final Rules.@Nullable Protection protection;

    Driving(Rules rules) {
        protection = rules instanceof Rules.Protection given ? given : null;
    }

    /** For the front. Under protection a limit holds until the rear has left it. */
    StepProfile capsMps(Unit unit, Problem.Path path) {
        double share = protection == null
                ? 1
                : (1 - protection.control().getSpeedHeadroom())
                        * (1 - protection.sensors().getOdometryError());
        StepProfile limits = path.limitMps();
        StepProfile caps = StepProfile.constant(share * unit.data().getMaxSpeedMps());
        double farM = 2 * path.clearM();
        for (int step = 0; step < limits.size(); step++) {
            double capMps = share * limits.value(step);
            double earlyM = protection == null ? 0 : EARLY_SETTLINGS * unit.settleS() * capMps;
            double lateM =
                    protection == null ? 0 : unit.lengthM() + (unit.data().getBrakeDelayS() + unit.settleS()) * capMps;
            caps = caps.lowered(
                    step == 0 ? -farM - 1e6 : limits.fromM(step) - earlyM,
                    step + 1 == limits.size() ? farM + limits.fromM(step) : limits.fromM(step + 1) + lateM,
                    capMps);
        }
        return caps;
    }

    double tractionShare() {
        return protection == null ? 1 : 1 - protection.control().getTractionHeadroom();
    }

    /** The net rate. The controller counts on no help from a climb. */
    double brakeMps2(Unit unit, double gravityMps2, double gripMps2) {
        return protection == null
                ? unit.serviceBrakeMps2()
                : Math.min(protection.brakeShare(), 1 - protection.control().getBrakingHeadroom())
                        * (Math.min(unit.serviceBrakeMps2(), gripMps2) + Math.min(0, gravityMps2));
    }

    /** Added to each dwell, for the time that the jerk limit and the actuator's delay cost on the way there. */
    double smoothingS(Unit unit) {
        return protection == null ? 0 : unit.data().getBrakeDelayS() + SMOOTHING_SETTLINGS * unit.settleS();
    }

    /** No train moves before this, so that it has its links and can couple. */
    double startS() {
        return protection == null ? 0 : Math.ceil(protection.t2g().getTimeoutS());
    }
}
