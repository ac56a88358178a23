package org.vcts.onboard.tactical;

/** How far apart, and from where on, two trains must be to part at facing points (Ketphat, Whiteing and Liu 2021). */
final class JunctionSpacing {
    private JunctionSpacing() {}

    /**
     * Equation 4: the follower can still stop for the points while they move behind the leader.
     *
     * @param clearingM what the leader must cover before the points are free
     */
    static double divergingGapM(
            double speedMps, double brakeMps2, double marginM, double pointsTimeS, double clearingM) {
        return speedMps * speedMps / (2 * brakeMps2) + marginM + pointsTimeS * speedMps + clearingM;
    }

    /** Equation 5: how far the leader runs while the follower slows to the splitting speed and loses the distance. */
    static double splittingLengthM(double leaderMps, double splittingMps, double brakeMps2, double toLoseM) {
        double differenceMps = leaderMps - splittingMps;
        double slowingS = Math.min(differenceMps / brakeMps2, Math.sqrt(2 * Math.max(0, toLoseM) / brakeMps2));
        double leftM = toLoseM - brakeMps2 * slowingS * slowingS / 2;
        return leaderMps * (slowingS + (leftM > 0 && differenceMps > 0 ? leftM / differenceMps : 0));
    }

    /** Equation 4 solved for the speed: the fastest that covers no more than the distance, running on and then braking. */
    static double arrivingSpeedMps(double distanceM, double brakeMps2, double runOnS) {
        return brakeMps2 * (Math.sqrt(runOnS * runOnS + 2 * Math.max(0, distanceM) / brakeMps2) - runOnS);
    }
}
