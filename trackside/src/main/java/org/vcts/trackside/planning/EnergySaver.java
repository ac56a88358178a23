package org.vcts.trackside.planning;

import java.util.List;
import java.util.stream.IntStream;
import org.vcts.proto.wire.TrainData;

/**
 * The least energy for a given running time. Time is given a price; dynamic programming then finds, for each stage, when
 * to power, cruise and coast at the least sum of energy and priced time. One price for all stages shares the time among
 * them best, and it is halved in on until the whole journey takes the time allowed.
 */
final class EnergySaver {
    /** Speeds at a node, as even shares of the fastest there. */
    private static final int SPEEDS = 120;

    private static final int HALVINGS = 18;
    /** Prices, as shares of the unit's top traction times its top speed. */
    private static final double LEAST_PRICE = 1e-6;

    private static final double GREATEST_PRICE = 100;

    private final SpeedGrid grid;
    private final double priceWPerKg;
    /** The least cost from each node and speed to the stop. */
    private final float[][] costs;

    private EnergySaver(SpeedGrid grid, double priceWPerKg) {
        this.grid = grid;
        this.priceWPerKg = priceWPerKg;
        costs = new float[grid.steps + 1][SPEEDS + 1];
        for (int step = grid.steps - 1; step > 0; step--) {
            for (int speed = 0; speed <= SPEEDS; speed++) {
                double fromMps = grid.fastestMps[step] * speed / SPEEDS;
                costs[step][speed] = (float) costOf(step, fromMps, bestMps(step, fromMps));
            }
        }
    }

    /** The stages together take at most the share {@code allowance} longer than at their fastest. */
    static List<Leg> legs(List<SpeedGrid> grids, double allowance) {
        List<double[]> best = grids.stream().map(grid -> grid.fastestMps).toList();
        double allowedS = (1 + allowance) * timeS(grids, best);
        TrainData unit = grids.get(0).stage.unit().data();
        double cheap = LEAST_PRICE;
        double dear = GREATEST_PRICE;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double price = Math.sqrt(cheap * dear);
            List<double[]> speeds = grids.stream()
                    .map(grid -> new EnergySaver(grid, price * unit.getMaxTractionMps2() * unit.getMaxSpeedMps())
                            .speedsMps())
                    .toList();
            if (timeS(grids, speeds) <= allowedS) {
                best = speeds;
                dear = price;
            } else {
                cheap = price;
            }
        }
        List<double[]> chosen = best;
        return IntStream.range(0, grids.size())
                .mapToObj(stage -> new Leg(grids.get(stage), chosen.get(stage)))
                .toList();
    }

    private static double timeS(List<SpeedGrid> grids, List<double[]> speedsMps) {
        double sumS = 0;
        for (int stage = 0; stage < grids.size(); stage++) {
            for (int step = 0; step < grids.get(stage).steps; step++) {
                sumS += grids.get(stage)
                        .timeS(speedsMps.get(stage)[step], speedsMps.get(stage)[step + 1]);
            }
        }
        return sumS;
    }

    private double[] speedsMps() {
        double[] speedsMps = new double[grid.steps + 1];
        for (int step = 0; step < grid.steps; step++) {
            speedsMps[step + 1] = bestMps(step, speedsMps[step]);
        }
        return speedsMps;
    }

    /** Braking is never chosen: it is what keeping below the fastest run takes. */
    private double bestMps(int step, double fromMps) {
        double poweredMps = Math.min(grid.fastestMps[step + 1], grid.poweredMps(step, fromMps));
        double heldMps = Math.min(poweredMps, fromMps);
        double coastedMps = Math.min(poweredMps, grid.coastedMps(step, fromMps));
        double powered = costOf(step, fromMps, poweredMps);
        double held = costOf(step, fromMps, heldMps);
        return costOf(step, fromMps, coastedMps) <= Math.min(powered, held)
                ? coastedMps
                : held <= powered ? heldMps : poweredMps;
    }

    private double costOf(int step, double fromMps, double toMps) {
        if (fromMps + toMps == 0 || (toMps == 0 && step + 1 < grid.steps)) {
            return Float.MAX_VALUE / 2;
        }
        double at = toMps == 0 ? 0 : SPEEDS * toMps / grid.fastestMps[step + 1];
        int below = Math.min(SPEEDS - 1, (int) at);
        float[] onward = costs[step + 1];
        return grid.workJPerKg(step, fromMps, toMps)
                + priceWPerKg * grid.timeS(fromMps, toMps)
                + (below + 1 - at) * onward[below]
                + (at - below) * onward[below + 1];
    }
}
