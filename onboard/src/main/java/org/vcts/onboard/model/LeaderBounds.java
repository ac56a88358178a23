package org.vcts.onboard.model;

/**
 * Hard bounds on the leader's motion when it sampled its sensors, along our route.
 *
 * @param receivedAtNs on our clock
 * @param transitAtMostS bounds the report's age on arrival
 */
public record LeaderBounds(
        double minRearM,
        double maxRearM,
        double minSpeedMps,
        double maxSpeedMps,
        long receivedAtNs,
        double transitAtMostS) {}
