package org.vcts.plant.radio;

/**
 * A time in which a link is worse than declared.
 *
 * @param loss the share of datagrams lost, in the long run
 * @param burst how many are lost in a row, on average; 1 for losses that are independent
 * @param latencyS added to every datagram
 * @param jitterS the most that is added at random; more than a period reorders them
 * @param duplication the chance that a datagram arrives twice
 * @param corruption the chance that one of its bits is flipped
 */
public record Noise(
        LinkKind link,
        long fromNs,
        long untilNs,
        double loss,
        double burst,
        double latencyS,
        double jitterS,
        double duplication,
        double corruption) {
    boolean holds(LinkKind kind, long nowNs) {
        return kind == link && nowNs >= fromNs && nowNs < untilNs;
    }

    /** A chain of two states, after Gilbert. Bursts grow longer than asked if the loss cannot be reached otherwise. */
    double lossChance(boolean lastWasLost) {
        if (burst <= 1) {
            return loss;
        }
        double recovery = loss >= 1 ? 0 : Math.min(1 / burst, (1 - loss) / loss);
        return lastWasLost || loss >= 1 ? 1 - recovery : recovery * loss / (1 - loss);
    }
}
