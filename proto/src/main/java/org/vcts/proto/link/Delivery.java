package org.vcts.proto.link;

/**
 * A message that passed every check of the link.
 *
 * @param sentAtPeerNs on the sender's clock, which has no known relation to ours
 * @param ageAtMostNs an upper bound on the time in transit, taken from our own clock
 */
public record Delivery<M>(M message, long sentAtPeerNs, long ageAtMostNs) {}
