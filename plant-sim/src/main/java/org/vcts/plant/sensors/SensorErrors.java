package org.vcts.plant.sensors;

/**
 * How one train's sensors really err.
 *
 * @param odometry counted over true distance, less one: a worn or mismeasured wheel
 */
public record SensorErrors(
        SensorError positionM, double odometry, SensorError speedMps, SensorError rangeM, SensorError rangeRateMps) {}
