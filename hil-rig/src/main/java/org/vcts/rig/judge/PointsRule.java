package org.vcts.rig.judge;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.devices.PointMachine;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Way;

/** Points under a train must be locked, and lie for its route. */
final class PointsRule {
    static final String KIND = "points";

    private final Network network;
    private final List<PointMachine> points;

    PointsRule(Network network, List<PointMachine> points) {
        this.network = network;
        this.points = points;
    }

    @Nullable
    Violation check(double timeS, TrainTruth truth) {
        for (Way.Crossing crossing : truth.train.journey().way().crossings()) {
            if (crossing.atM() > truth.headM) {
                break;
            }
            PointMachine machine = points.get(crossing.points());
            if (crossing.atM() >= truth.rearM && !(machine.isLocked() && machine.position() == crossing.position())) {
                String message = "%s was on points %s while they %s"
                        .formatted(
                                truth.train.id(),
                                network.points().get(crossing.points()).name(),
                                machine.isLocked() ? "lay for another route" : "were not locked");
                return Violation.of(KIND, timeS, truth, message);
            }
        }
        return null;
    }
}
