package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.OnboardMission;

/**
 * A leader's promise to brake no harder than its follower is sure to. It takes hold in steps, each safe by itself:
 * control plans with the limit; once protection finds room for the longer curve, the brake unit is told; once that has
 * stored it, the follower is. Only the follower's release lifts it. A limit of 0 is none.
 */
public final class BrakeContract {
    private final boolean offered;
    private final double ownMaxMps2;

    private double wantedMps2;
    private double orderedMps2;
    private double storedMps2;

    BrakeContract(OnboardMission mission, Vehicle vehicle) {
        offered = mission.getControl().getBrakeContract() && mission.getAdjustableBrake();
        ownMaxMps2 = vehicle.maxBrakeMps2();
    }

    void restore(Latched latched) {
        wantedMps2 = latched.getBrakeLimitMps2();
        orderedMps2 = wantedMps2;
    }

    void update(Latched latched, boolean agreed, @Nullable ConvoyTail tail) {
        storedMps2 = latched.getBrakeLimitMps2();
        if (!agreed) {
            wantedMps2 = 0;
            orderedMps2 = 0;
        } else if (offered && tail != null && tail.getSureBrakeMps2() < ownMaxMps2) {
            wantedMps2 = tighter(wantedMps2, tail.getSureBrakeMps2());
        }
    }

    /** Whether control plans with a limit that protection does not yet. */
    public boolean isPending() {
        return wantedMps2 != orderedMps2;
    }

    /** For when protection has found room for the planned limit. */
    public void takeHold() {
        orderedMps2 = wantedMps2;
    }

    /** What control plans with. */
    public double plannedMps2() {
        return tighter(wantedMps2, enforcedMps2());
    }

    /** What protection must reckon with: a limit counts from when it is ordered until it is seen to be lifted. */
    public double enforcedMps2() {
        return tighter(orderedMps2, storedMps2);
    }

    double orderedMps2() {
        return orderedMps2;
    }

    /** What the follower may reckon with: a limit counts only while it is both stored and meant. */
    double promisedMps2() {
        return orderedMps2 == 0 || storedMps2 == 0 ? 0 : Math.max(orderedMps2, storedMps2);
    }

    private static double tighter(double firstMps2, double secondMps2) {
        return firstMps2 == 0 || secondMps2 == 0 ? firstMps2 + secondMps2 : Math.min(firstMps2, secondMps2);
    }
}
