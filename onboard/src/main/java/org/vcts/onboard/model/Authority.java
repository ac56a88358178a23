package org.vcts.onboard.model;

/**
 * Leave to move, along our route.
 *
 * @param endM the track is clear up to here
 * @param convoyEndM clear of all but our own convoy up to here; negative infinity if never granted
 */
public record Authority(double endM, double convoyEndM, TrainOnLine train) {}
