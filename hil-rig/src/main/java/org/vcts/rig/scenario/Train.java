package org.vcts.rig.scenario;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.route.Motion;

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
        Journey journey,
        @Nullable Motion plan) {
    public Stock stock() {
        return fleet.stock();
    }
}
