package org.vcts.onboard.protection;

/**
 * Compares the whole of two braking curves. A follower that brakes harder than its leader comes closest before either
 * has stopped, which a comparison of stopping points would miss.
 */
public final class ClosestApproach {
    private final double relativity;
    private double atS;

    /** @param relativity the share of the leader's travel that counts: 0 for absolute braking distance, 1 for relative */
    public ClosestApproach(double relativity) {
        this.relativity = relativity;
    }

    /**
     * The most by which the follower's travel comes to exceed the leader's, from now on.
     *
     * @param followerNowS how far into its curve the follower is now, at most
     * @param leaderNowS how far into its curve the leader is now, at least
     */
    public double gainM(BrakingCurve follower, double followerNowS, BrakingCurve leader, double leaderNowS) {
        if (follower.stopM() == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double worstM = Double.NEGATIVE_INFINITY;
        double timeS = followerNowS;
        double leaderShiftS = leaderNowS - followerNowS;
        int ours = follower.pieceAt(timeS, 0);
        int theirs = leader.pieceAt(leaderNowS, 0);
        while (true) {
            double gainM =
                    follower.distanceM(ours, timeS) - relativity * leader.distanceM(theirs, timeS + leaderShiftS);
            double closingMps =
                    follower.speedMps(ours, timeS) - relativity * leader.speedMps(theirs, timeS + leaderShiftS);
            double closingMps2 = follower.accelMps2(ours) - relativity * leader.accelMps2(theirs);
            double ourEndS = follower.endOfS(ours);
            double theirEndS = leader.endOfS(theirs) - leaderShiftS;
            double untilLevelS = closingMps > 0 && closingMps2 < 0 ? -closingMps / closingMps2 : 0;
            double peakInS = Math.min(untilLevelS, Math.min(ourEndS, theirEndS) - timeS);
            double peakM = gainM + (closingMps + closingMps2 * peakInS / 2) * peakInS;
            if (peakM > worstM) {
                worstM = peakM;
                atS = timeS + peakInS;
            }
            if (ourEndS == Double.POSITIVE_INFINITY) {
                return worstM;
            }
            if (ourEndS <= theirEndS) {
                timeS = ourEndS;
                ours++;
            } else {
                timeS = theirEndS;
                theirs++;
            }
        }
    }

    /** When on the follower's curve the last {@link #gainM} was reached. It is also the gain's slope with speed. */
    public double atS() {
        return atS;
    }
}
