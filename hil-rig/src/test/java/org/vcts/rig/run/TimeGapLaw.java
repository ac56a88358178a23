package org.vcts.rig.run;

import org.vcts.onboard.law.FollowingLaw;
import org.vcts.onboard.law.Situation;

/** The law that docs/control.md shows. */
public final class TimeGapLaw implements FollowingLaw {
    @Override
    public String name() {
        return "time-gap";
    }

    @Override
    public double accelMps2(Situation now) {
        double wantedM = now.safeGapM() + 0.8 * now.speedMps();
        return now.leaderAccelMps2() + 0.4 * (now.leaderSpeedMps() - now.speedMps()) + 0.03 * (now.gapM() - wantedM);
    }
}
