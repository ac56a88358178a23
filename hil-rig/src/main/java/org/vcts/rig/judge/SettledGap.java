package org.vcts.rig.judge;

/** The gap at the end of the longest time for which a train and the one ahead of it both kept one speed. */
public final class SettledGap {
    /** Speed is kept while acceleration is within this share of the service brake, and speeds agree within it too. */
    private static final double STEADY = 0.05;
    /** Longer than a balise's sawtooth, and shorter than any cruise worth the name. */
    private static final double SMOOTHING_S = 10;

    private double sinceS = Double.NaN;
    private double sampledS;
    private double smoothedM;
    private double longestS = SMOOTHING_S;
    private double gapM = Double.NaN;
    private double speedMps = Double.NaN;
    private double headwayS = Double.NaN;

    void sample(double timeS, TrainTruth truth) {
        TrainTruth ahead = truth.ahead;
        double elapsedS = timeS - sampledS;
        sampledS = timeS;
        if (ahead == null
                || !isSteady(truth)
                || !isSteady(ahead)
                || Math.abs(ahead.speedMps - truth.speedMps) > STEADY * truth.speedMps) {
            sinceS = Double.NaN;
        } else if (Double.isNaN(sinceS)) {
            sinceS = timeS;
            smoothedM = truth.gapM;
        } else {
            smoothedM += (truth.gapM - smoothedM) * elapsedS / SMOOTHING_S;
            if (timeS - sinceS >= longestS) {
                longestS = timeS - sinceS;
                gapM = smoothedM;
                speedMps = truth.speedMps;
                headwayS = (gapM + ahead.train.stock().lengthM()) / speedMps;
            }
        }
    }

    /** NaN if the two never ran steadily. */
    public double gapM() {
        return gapM;
    }

    public double speedMps() {
        return speedMps;
    }

    /** Front to front. */
    public double headwayS() {
        return headwayS;
    }

    private static boolean isSteady(TrainTruth truth) {
        return truth.speedMps > 0
                && Math.abs(truth.accelMps2) <= STEADY * truth.train.stock().serviceBrakeMps2();
    }
}
