package org.vcts.onboard.control;

import org.vcts.onboard.law.FollowingLaw;
import org.vcts.onboard.law.Situation;

/**
 * The multi-state law of Quaglietta and Goverde (2019). The follower runs up to a point one safety margin behind the
 * leader, meets its speed there, and then copies its acceleration for as long as it stays within the thresholds.
 */
public final class QuagliettaLaw implements FollowingLaw {
    @Override
    public String name() {
        return "quaglietta";
    }

    @Override
    public double accelMps2(Situation now) {
        double aheadM = now.gapM() - Math.max(now.marginM(), now.safeGapM());
        double closingMps = now.speedMps() - now.leaderSpeedMps();
        double copyMps2 = now.leaderAccelMps2();
        if (aheadM < 0) {
            // Past the end of its authority; it brakes until it is falling back.
            return closingMps > -now.speedThresholdMps() ? -now.brakeMps2() : Math.min(0, copyMps2);
        }
        if (aheadM <= now.gapThresholdM() && Math.abs(closingMps) <= now.speedThresholdMps()) {
            return copyMps2;
        }
        double coordinationM = closingMps > 0 ? closingMps * (closingMps / (2 * now.brakeMps2()) + now.stepS()) : 0;
        return aheadM - coordinationM > now.gapThresholdM() ? now.maxAccelMps2() : copyMps2 - closingMps / now.stepS();
    }
}
