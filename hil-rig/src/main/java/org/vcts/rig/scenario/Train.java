package org.vcts.rig.scenario;

import java.util.OptionalInt;
import org.vcts.plant.dynamics.Stock;

/**
 * One unit of a scenario.
 *
 * @param headM along its route
 * @param follows index of the train to which it is to couple, wherever that is directly ahead
 * @param startsCoupled that train stands directly ahead at the start, so the two couple before they leave
 */
public record Train(
        String id,
        Fleet fleet,
        double headM,
        double departS,
        OptionalInt follows,
        boolean startsCoupled,
        Actual actual,
        Journey journey) {
    public Stock stock() {
        return fleet.stock();
    }
}
