package org.vcts.plant.dynamics;

import java.util.List;
import java.util.Locale;

/**
 * The shortest run of one train with no delay and no error: full traction up to the limit, and braking at a constant
 * net service rate. Dwell times are not counted.
 */
public record IdealRun(double runningTimeS, double energyJ) {
    private static final double LONGEST_STEP_M = 0.5;
    private static final int LEAST_STEPS = 10_000;
    private static final int MOST_STEPS = 4_000_000;

    /** The train has too little traction for the gradient. */
    public static final class Stall extends Exception {
        private static final long serialVersionUID = 1;

        Stall(double positionM) {
            super(String.format(
                    Locale.ROOT, "the train stalls at %.0f m: too little traction for the gradient", positionM));
        }
    }

    /** From rest with the head at 0, stopping at each position in turn. */
    public static IdealRun of(Stock stock, Track track, List<Double> stopsM) throws Stall {
        double timeS = 0;
        double energyJ = 0;
        double fromM = 0;
        for (double stopM : stopsM) {
            if (stopM > fromM) {
                IdealRun leg = between(stock, track, fromM, stopM);
                timeS += leg.runningTimeS();
                energyJ += leg.energyJ();
                fromM = stopM;
            }
        }
        return new IdealRun(timeS, energyJ);
    }

    private static IdealRun between(Stock stock, Track track, double fromM, double toM) throws Stall {
        int steps = (int) Math.min(MOST_STEPS, Math.max(LEAST_STEPS, (toM - fromM) / LONGEST_STEP_M));
        double stepM = (toM - fromM) / steps;
        double[] allowedMps = new double[steps + 1];
        for (int step = steps - 1; step >= 0; step--) {
            double nextMps = allowedMps[step + 1];
            double brakingMps = Math.sqrt(nextMps * nextMps + 2 * stock.serviceBrakeMps2() * stepM);
            allowedMps[step] = Math.min(brakingMps, track.limitUnderMps(stock, fromM + step * stepM));
        }
        double timeS = 0;
        double energyJ = 0;
        double speedMps = 0;
        for (int step = 0; step < steps; step++) {
            double midwayM = fromM + (step + 0.5) * stepM;
            double loadMps2 = track.gravityMps2(stock, midwayM) + track.dragMps2(stock, midwayM, speedMps, 1);
            double accelMps2 = stock.tractionLimitMps2(speedMps, track.adhesionUnder(stock, midwayM)) - loadMps2;
            double reachableSquared = speedMps * speedMps + 2 * accelMps2 * stepM;
            if (reachableSquared <= 0) {
                throw new Stall(midwayM);
            }
            double nextMps = Math.min(allowedMps[step + 1], Math.sqrt(reachableSquared));
            double tractionMps2 = (nextMps * nextMps - speedMps * speedMps) / (2 * stepM) + loadMps2;
            timeS += 2 * stepM / (speedMps + nextMps);
            energyJ += Math.max(0, tractionMps2) * stock.effectiveMassKg() * stepM / stock.efficiency();
            speedMps = nextMps;
        }
        return new IdealRun(timeS, energyJ);
    }
}
