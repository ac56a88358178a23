package org.vcts.onboard.control;

import org.vcts.onboard.law.FollowingLaw;
import org.vcts.onboard.law.Situation;

/**
 * The state-movement law of Ketphat, Whiteing and Liu (2021): the signs of the spare distance and of the speed difference
 * choose among six states. Its least distance takes the follower's brake rate for both trains, which is unsafe behind
 * a leader that brakes harder; protection covers that.
 */
public final class KetphatLaw implements FollowingLaw {
    /** Measured speeds are never exactly equal. They count as equal within this share of the speed threshold. */
    private static final double EQUAL_SHARE = 0.05;

    @Override
    public String name() {
        return "ketphat";
    }

    @Override
    public double accelMps2(Situation now) {
        double spareM = now.gapM() - leastGapM(now);
        double closingMps = now.speedMps() - now.leaderSpeedMps();
        double equalMps = EQUAL_SHARE * now.speedThresholdMps();
        if (spareM > 0) {
            // The states never close a gap by themselves; a train that is far behind first takes up the merging speed.
            double wantedMps = spareM > now.gapThresholdM() ? now.mergeSpeedMps() : 0;
            return closingMps < wantedMps - equalMps
                    ? Math.min(now.maxAccelMps2(), (wantedMps - closingMps) / now.stepS())
                    : 0;
        }
        if (closingMps > equalMps) {
            return -Math.min(now.brakeMps2(), closingMps / now.stepS());
        }
        return closingMps < -equalMps ? 0 : -now.brakeMps2();
    }

    /** Equations 2 and 3 of the paper. */
    private static double leastGapM(Situation now) {
        double speedMps = now.speedMps();
        double leaderMps = now.leaderSpeedMps();
        return (speedMps * speedMps - leaderMps * leaderMps) / (2 * now.brakeMps2())
                + now.marginM()
                + (now.leaderBrakeMps2() * now.stepS() / 2 + leaderMps) * now.stepS();
    }
}
