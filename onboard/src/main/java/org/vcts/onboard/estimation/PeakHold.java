package org.vcts.onboard.estimation;

/** Follows a noisy value up at once and down slowly, so that a plan made with it is seldom overtaken by the noise. */
public final class PeakHold {
    private final double releaseS;
    private double peak = Double.NEGATIVE_INFINITY;

    public PeakHold(double releaseS) {
        this.releaseS = releaseS;
    }

    public void add(double value, double elapsedS) {
        peak = value >= peak ? value : peak + (value - peak) * Math.min(1, elapsedS / releaseS);
    }

    /** Moves the peak by a change that is known to have happened to the value itself. */
    public void shift(double change) {
        peak += change;
    }

    public void reset() {
        peak = Double.NEGATIVE_INFINITY;
    }

    public double peak() {
        return peak;
    }
}
