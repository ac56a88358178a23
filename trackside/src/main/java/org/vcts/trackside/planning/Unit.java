package org.vcts.trackside.planning;

import org.vcts.proto.wire.TractionData;
import org.vcts.proto.wire.TrainData;

/**
 * A kind of train. Forces are over its effective mass.
 *
 * @param settleS the time constant with which its controller approaches a target
 */
public record Unit(
        TrainData data,
        TractionData traction,
        double effectiveMassKg,
        double efficiency,
        String compatibility,
        double settleS) {
    private static final double GRAVITY_MPS2 = 9.80665;

    double lengthM() {
        return data.getLengthM();
    }

    double weightMps2() {
        return GRAVITY_MPS2 / data.getRotatingMassFactor();
    }

    double serviceBrakeMps2() {
        return Math.min(data.getServiceBrakeMps2(), data.getGuaranteedBrakeMps2());
    }

    double resistanceMps2(double speedMps) {
        return data.getResistanceAMps2()
                + (data.getResistanceBPerS() + data.getResistanceCPerM() * speedMps) * speedMps;
    }

    double gravityMps2(Problem.Path path, double frontM) {
        return weightMps2() * path.gradient().mean(frontM - lengthM(), frontM);
    }

    double gripMps2(Problem.Path path, double frontM) {
        return weightMps2() * path.adhesion().least(frontM - lengthM(), frontM);
    }

    double tractionMps2(double speedMps, double gripMps2) {
        double mostMps2 = Math.min(
                Math.min(data.getMaxTractionMps2(), traction.getPoweredShare() * gripMps2),
                traction.getMaxPowerWPerKg() / speedMps);
        int rows = traction.getTableSpeedMpsCount();
        int above = 0;
        while (above < rows && traction.getTableSpeedMps(above) < speedMps) {
            above++;
        }
        if (above == 0 || above == rows) {
            return rows == 0 ? mostMps2 : Math.min(mostMps2, traction.getTableTractionMps2(Math.min(above, rows - 1)));
        }
        double share = (speedMps - traction.getTableSpeedMps(above - 1))
                / (traction.getTableSpeedMps(above) - traction.getTableSpeedMps(above - 1));
        return Math.min(
                mostMps2,
                (1 - share) * traction.getTableTractionMps2(above - 1) + share * traction.getTableTractionMps2(above));
    }
}
