package org.vcts.onboard.model;

import org.vcts.proto.wire.TrainData;

/** A train as it declares itself, ours or another's. Forces are divided by the effective mass. */
public record Vehicle(
        double lengthM,
        double maxSpeedMps,
        double weightMps2,
        double maxTractionMps2,
        double serviceBrakeMps2,
        double guaranteedBrakeMps2,
        double maxBrakeMps2,
        double brakeDelayS,
        double brakeLagS,
        double resistanceAMps2,
        double resistanceBPerS,
        double resistanceCPerM,
        double resistanceError) {
    private static final double GRAVITY_MPS2 = 9.80665;

    public static Vehicle of(TrainData train) {
        return new Vehicle(
                train.getLengthM(),
                train.getMaxSpeedMps(),
                GRAVITY_MPS2 / train.getRotatingMassFactor(),
                train.getMaxTractionMps2(),
                // Driving never counts on more than the emergency brake is sure to give.
                Math.min(train.getServiceBrakeMps2(), train.getGuaranteedBrakeMps2()),
                train.getGuaranteedBrakeMps2(),
                Math.max(train.getServiceBrakeMps2(), train.getMaxBrakeMps2()),
                train.getBrakeDelayS(),
                train.getBrakeLagS(),
                train.getResistanceAMps2(),
                train.getResistanceBPerS(),
                train.getResistanceCPerM(),
                train.getResistanceError());
    }

    public double resistanceMps2(double speedMps) {
        return resistanceAMps2 + (resistanceBPerS + resistanceCPerM * speedMps) * speedMps;
    }

    public double leastResistanceMps2(double speedMps) {
        return resistanceMps2(speedMps) * (1 - resistanceError);
    }

    public double greatestResistanceMps2(double speedMps) {
        return resistanceMps2(speedMps) * (1 + resistanceError);
    }

    /** This train under a brake contract; a limit of 0 is none. */
    public Vehicle limitedTo(double limitMps2) {
        return limitMps2 == 0
                ? this
                : new Vehicle(
                        lengthM,
                        maxSpeedMps,
                        weightMps2,
                        maxTractionMps2,
                        Math.min(serviceBrakeMps2, limitMps2),
                        Math.min(guaranteedBrakeMps2, limitMps2),
                        Math.min(maxBrakeMps2, limitMps2),
                        brakeDelayS,
                        brakeLagS,
                        resistanceAMps2,
                        resistanceBPerS,
                        resistanceCPerM,
                        resistanceError);
    }
}
