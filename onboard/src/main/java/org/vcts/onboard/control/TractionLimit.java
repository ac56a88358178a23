package org.vcts.onboard.control;

import java.util.Arrays;
import org.vcts.onboard.model.Choice;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.TractionData;

/** The traction that our train can give, by its data sheet. */
final class TractionLimit {
    private final TractionData data;
    private final double[] tableSpeedsMps;

    TractionLimit(TractionData data) {
        this.data = data;
        tableSpeedsMps = new double[data.getTableSpeedMpsCount()];
        Arrays.setAll(tableSpeedsMps, data::getTableSpeedMps);
    }

    double atMps2(TrainOnLine train, double frontM, double speedMps) {
        double limitMps2 = Choice.min(
                train.vehicle().maxTractionMps2(), data.getPoweredShare() * train.leastGripMps2(frontM, frontM));
        if (speedMps > 0) {
            limitMps2 = Choice.min(limitMps2, data.getMaxPowerWPerKg() / speedMps);
        }
        return tableSpeedsMps.length == 0 ? limitMps2 : Choice.min(limitMps2, tabulatedMps2(speedMps));
    }

    private double tabulatedMps2(double speedMps) {
        int row = StepProfile.indexAt(tableSpeedsMps, speedMps);
        double atRowMps2 = data.getTableTractionMps2(row);
        if (row + 1 == tableSpeedsMps.length || speedMps <= tableSpeedsMps[row]) {
            return atRowMps2;
        }
        double share = (speedMps - tableSpeedsMps[row]) / (tableSpeedsMps[row + 1] - tableSpeedsMps[row]);
        return atRowMps2 + share * (data.getTableTractionMps2(row + 1) - atRowMps2);
    }
}
