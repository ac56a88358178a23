package org.vcts.onboard.protection;

import org.vcts.onboard.model.Vehicle;

/** The most force that earlier orders can still give: those not yet in effect, and the lag of those that were. */
final class ForceBound {
    private final double[] orderedMps2;
    private final double remainingPerCycle;
    private int next;
    private double highestMps2;
    private double boundMps2;

    ForceBound(Vehicle vehicle, double cycleS, double commandTimeoutS) {
        double inTransitS = vehicle.brakeDelayS() - vehicle.brakeLagS() + commandTimeoutS;
        orderedMps2 = new double[(int) Math.ceil(inTransitS / cycleS)];
        remainingPerCycle = StrictMath.exp(-cycleS / vehicle.brakeLagS());
    }

    double boundMps2() {
        return boundMps2;
    }

    /** Takes this cycle's order, which is not negative. */
    void add(double forceMps2) {
        boolean highestExpires = orderedMps2[next] == highestMps2;
        orderedMps2[next] = forceMps2;
        next = (next + 1) % orderedMps2.length;
        if (forceMps2 >= highestMps2) {
            highestMps2 = forceMps2;
        } else if (highestExpires) {
            highestMps2 = 0;
            for (double ordered : orderedMps2) {
                highestMps2 = Math.max(highestMps2, ordered);
            }
        }
        // The cast ends the decay before it reaches subnormal numbers, which are slow to compute with.
        boundMps2 = highestMps2 + (float) (Math.max(0, boundMps2 - highestMps2) * remainingPerCycle);
    }
}
