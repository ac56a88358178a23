package org.vcts.onboard.model;

/**
 * {@link Math#min} and {@link Math#max}, to the bit and for NaN too, but by a branch. In a loop whose every step waits
 * for the one before, the processor then runs on with the likely winner, and does not wait for the loser.
 */
public final class Choice {
    private Choice() {}

    public static double min(double first, double second) {
        return first < second ? first : second < first ? second : Math.min(first, second);
    }

    public static double max(double first, double second) {
        return first > second ? first : second > first ? second : Math.max(first, second);
    }
}
