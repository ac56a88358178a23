package org.vcts.onboard.protection;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.Vehicle;

/** Hard bounds on our acceleration, from the orders given. They carry the speed interval through a wheel slide. */
public final class AccelerationBounds {
    private final Vehicle vehicle;
    private final ForceBound traction;
    private final ForceBound brake;

    public AccelerationBounds(Vehicle vehicle, double cycleS, double commandTimeoutS) {
        this.vehicle = vehicle;
        traction = new ForceBound(vehicle, cycleS, commandTimeoutS);
        brake = new ForceBound(vehicle, cycleS, commandTimeoutS);
    }

    public void add(Demand given, boolean emergency) {
        traction.add(Math.max(0, given.forceMps2));
        brake.add(emergency ? vehicle.maxBrakeMps2() : Math.max(0, -given.forceMps2));
    }

    /** Sliding wheels may give no braking at all. With no line known, the hill is as steep as the brake can hold. */
    public double highestMps2(StateBounds state, @Nullable Authority authority) {
        double gravityMps2 = authority == null
                ? -vehicle.guaranteedBrakeMps2()
                : authority.train().leastGravityMps2(state.minFrontM, state.maxFrontM);
        return traction.boundMps2() - gravityMps2 - vehicle.leastResistanceMps2(state.maxSpeedMps);
    }

    public double lowestMps2(StateBounds state, @Nullable Authority authority) {
        double gravityMps2 = authority == null
                ? vehicle.guaranteedBrakeMps2()
                : authority.train().greatestGravityMps2(state.minFrontM, state.maxFrontM);
        return -brake.boundMps2() - gravityMps2 - vehicle.greatestResistanceMps2(state.minSpeedMps);
    }
}
