package org.vcts.trackside.planning;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.proto.route.Motion;

/** A stage as it is driven. Its time counts from its start. */
final class Leg {
    /** Headway rules are worked out at samples this far apart, at most. */
    private static final double SAMPLE_S = 0.25;
    /** Points of the motion are dropped while it stays within this share of its top speed. */
    private static final double THINNING = 5e-4;

    final Stage stage;
    final Motion motion;
    final double energyJ;
    final int samples;

    Leg(SpeedGrid grid, double[] speedsMps) {
        stage = grid.stage;
        double[] timesS = new double[grid.steps + 1];
        double workJPerKg = 0;
        for (int step = 0; step < grid.steps; step++) {
            timesS[step + 1] = timesS[step] + grid.timeS(speedsMps[step], speedsMps[step + 1]);
            workJPerKg += grid.workJPerKg(step, speedsMps[step], speedsMps[step + 1]);
        }
        energyJ = workJPerKg * stage.unit().effectiveMassKg() / stage.unit().efficiency();
        motion = thinned(
                timesS,
                IntStream.rangeClosed(0, grid.steps)
                        .mapToDouble(grid::positionM)
                        .toArray(),
                speedsMps);
        samples = (int) Math.ceil(durationS() / SAMPLE_S);
    }

    double durationS() {
        return motion.endS();
    }

    /** From 0 to {@link #samples}. */
    double sampleS(int sample) {
        return durationS() * sample / samples;
    }

    /** After Douglas and Peucker: a piece is split where its speed is furthest off, until none is. */
    private static Motion thinned(double[] timesS, double[] positionsM, double[] speedsMps) {
        double toleranceMps = THINNING * DoubleStream.of(speedsMps).max().orElseThrow();
        TreeSet<Integer> kept = new TreeSet<>(List.of(0, timesS.length - 1));
        Function<Collection<Integer>, Motion> through =
                nodes -> new Motion(pick(timesS, nodes), pick(positionsM, nodes), pick(speedsMps, nodes));
        for (int from = 0; from < timesS.length - 1; ) {
            int to = Objects.requireNonNull(kept.higher(from));
            Motion piece = through.apply(List.of(from, to));
            int worst = from;
            double worstMps = toleranceMps;
            for (int node = from + 1; node < to; node++) {
                double offMps = Math.abs(piece.speedMps(timesS[node]) - speedsMps[node]);
                worst = offMps > worstMps ? node : worst;
                worstMps = Math.max(worstMps, offMps);
            }
            from = kept.add(worst) ? from : to;
        }
        return through.apply(kept);
    }

    private static double[] pick(double[] values, Collection<Integer> nodes) {
        return nodes.stream().mapToDouble(node -> values[node]).toArray();
    }
}
