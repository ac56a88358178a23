package org.vcts.rig.scenario;

import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.wire.TractionData;
import org.vcts.proto.wire.TrainData;

/** A kind of train as the nodes are told of it: the data sheet, over the effective mass. */
public final class Declared {
    private Declared() {}

    public static TrainData trainData(Stock stock) {
        double massKg = stock.effectiveMassKg();
        return TrainData.newBuilder()
                .setLengthM(stock.lengthM())
                .setMaxSpeedMps(stock.maxSpeedMps())
                .setRotatingMassFactor(stock.rotatingMassFactor())
                .setMaxTractionMps2(stock.maxForceN() / massKg)
                .setServiceBrakeMps2(stock.serviceBrakeMps2())
                .setGuaranteedBrakeMps2(stock.guaranteedBrakeMps2())
                .setMaxBrakeMps2(stock.maxBrakeMps2())
                .setBrakeDelayS(stock.brakeDelayS())
                .setBrakeLagS(stock.brakeLagS())
                .setResistanceAMps2(stock.davis().aN() / massKg)
                .setResistanceBPerS(stock.davis().bNsPerM() / massKg)
                .setResistanceCPerM(stock.davis().cNs2PerM2() / massKg)
                .setResistanceError(stock.davis().error())
                .build();
    }

    public static TractionData tractionData(Stock stock) {
        TractionData.Builder traction = TractionData.newBuilder()
                .setMaxPowerWPerKg(stock.maxPowerW() / stock.effectiveMassKg())
                .setPoweredShare(stock.poweredShare());
        for (Stock.Effort effort : stock.tractiveEffort()) {
            traction.addTableSpeedMps(effort.speedMps())
                    .addTableTractionMps2(effort.forceN() / stock.effectiveMassKg());
        }
        return traction.build();
    }
}
