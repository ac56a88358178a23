package org.vcts.rig.scenario;

import org.vcts.plant.dynamics.Stock;

/**
 * One unit of a scenario.
 *
 * @param coupled it is to couple to the train before it in the running order
 */
public record Train(String id, Stock stock, double headM, boolean coupled, Actual actual, Journey journey) {}
