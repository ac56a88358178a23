package org.vcts.plant.sensors;

import java.util.SplittableRandom;

/** Reading minus truth: a fixed bias, and noise drawn afresh and evenly from [-noise, noise] for each reading. */
public record SensorError(double bias, double noise) {
    public static final SensorError NONE = new SensorError(0, 0);

    /** An error that stays within the bound, with the given share of it left to noise. */
    public static SensorError within(double bound, double noiseShare, SplittableRandom random) {
        return new SensorError(bound * (1 - noiseShare) * evenly(random), bound * noiseShare);
    }

    double draw(SplittableRandom random) {
        return noise == 0 ? bias : bias + noise * evenly(random);
    }

    /** From [-1, 1). The ranged draws of the JDK round differently between versions. */
    public static double evenly(SplittableRandom random) {
        return 2 * random.nextDouble() - 1;
    }
}
