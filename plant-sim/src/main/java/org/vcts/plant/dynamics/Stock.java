package org.vcts.plant.dynamics;

import java.util.List;

/**
 * A kind of train, as its data sheet declares it.
 *
 * @param tractiveEffort empty if force and power are the only limits
 * @param poweredShare of the weight, on driven axles
 * @param brakeLagS the part of the brake delay that is a first-order lag; the rest is dead time
 */
public record Stock(
        double lengthM,
        double massKg,
        double rotatingMassFactor,
        double maxSpeedMps,
        double maxForceN,
        double maxPowerW,
        List<Effort> tractiveEffort,
        double poweredShare,
        double efficiency,
        Davis davis,
        double serviceBrakeMps2,
        double guaranteedBrakeMps2,
        double maxBrakeMps2,
        double brakeDelayS,
        double brakeLagS) {
    public static final double GRAVITY_MPS2 = 9.80665;

    public record Effort(double speedMps, double forceN) {
        /** Linear between the rows, and level beyond them. An empty table sets no limit. */
        public static double interpolateN(List<Effort> table, double speedMps) {
            Effort below = null;
            for (Effort above : table) {
                if (above.speedMps() >= speedMps) {
                    if (below == null) {
                        return above.forceN();
                    }
                    double share = (speedMps - below.speedMps()) / (above.speedMps() - below.speedMps());
                    return below.forceN() + share * (above.forceN() - below.forceN());
                }
                below = above;
            }
            return below == null ? Double.POSITIVE_INFINITY : below.forceN();
        }
    }

    /** Running resistance. The real one may differ by the share {@code error}. */
    public record Davis(double aN, double bNsPerM, double cNs2PerM2, double error) {
        public double forceN(double speedMps) {
            return aN + (bNsPerM + cNs2PerM2 * speedMps) * speedMps;
        }
    }

    public double effectiveMassKg() {
        return massKg * rotatingMassFactor;
    }

    /** Weight over effective mass: a gradient or a coefficient of adhesion times this is an acceleration. */
    public double weightMps2() {
        return GRAVITY_MPS2 / rotatingMassFactor;
    }

    public double tractionLimitMps2(double speedMps, double adhesion) {
        double forceN = Math.min(maxForceN, poweredShare * massKg * GRAVITY_MPS2 * adhesion);
        if (speedMps > 0) {
            forceN = Math.min(forceN, maxPowerW / speedMps);
        }
        return Math.min(forceN, Effort.interpolateN(tractiveEffort, speedMps)) / effectiveMassKg();
    }
}
