package org.vcts.plant.radio;

/**
 * One way of a radio link.
 *
 * @param jitterS the most that is added to the latency; drawn evenly
 * @param loss the chance that a datagram is lost, independent of all others
 */
public record LinkQuality(double latencyS, double jitterS, double loss) {}
