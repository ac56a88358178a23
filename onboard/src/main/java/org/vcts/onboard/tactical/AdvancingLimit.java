package org.vcts.onboard.tactical;

/** Spreads each jump of an authority's end over one report period, so the ride does not surge with every report. */
final class AdvancingLimit {
    private final double periodS;
    private double targetM = Double.NEGATIVE_INFINITY;
    private double reachedM = Double.NEGATIVE_INFINITY;
    private double rateMps;

    AdvancingLimit(double periodS) {
        this.periodS = periodS;
    }

    /** Never beyond {@code limitM}. */
    double follow(double limitM, double elapsedS) {
        if (reachedM == Double.NEGATIVE_INFINITY) {
            reachedM = limitM;
        } else if (limitM != targetM) {
            rateMps = Math.max(0, limitM - reachedM) / periodS;
        }
        targetM = limitM;
        reachedM = Math.min(limitM, reachedM + rateMps * elapsedS);
        return reachedM;
    }
}
