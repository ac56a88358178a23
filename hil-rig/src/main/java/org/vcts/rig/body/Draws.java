package org.vcts.rig.body;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.sensors.SensorError;
import org.vcts.plant.sensors.SensorErrors;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** Draws what a train really does, within what it declares. */
public final class Draws {
    /** The share of each sensor's bound that is noise. Balise detection and echoes scatter; a tachometer mostly does not. */
    private static final double POSITION_NOISE = 0.5;

    private static final double SPEED_NOISE = 0.1;
    private static final double RANGE_NOISE = 0.5;

    /** The real brake delay falls short of the declared one by up to this share. */
    private static final double DELAY_SPREAD = 0.1;

    private Draws() {}

    /** Every draw is made whether it is used or not, so that fixing one error leaves the others as they were. */
    static RealBehaviour behaviour(Train train, Settings settings, SplittableRandom random) {
        Stock stock = train.stock();
        double spread = settings.randomErrors() ? 1 : 0;
        double brakeMps2 = stock.guaranteedBrakeMps2()
                + spread * random.nextDouble() * (stock.maxBrakeMps2() - stock.guaranteedBrakeMps2());
        double delayS = stock.brakeDelayS() * (1 - spread * DELAY_SPREAD * random.nextDouble());
        return new RealBehaviour(
                train.actual().emergencyBrakeMps2().orElse(brakeMps2),
                train.actual().brakeDelayS().orElse(delayS),
                1 + spread * stock.davis().error() * SensorError.evenly(random));
    }

    public static SensorErrors errors(Train train, Settings settings, SplittableRandom random) {
        Actual actual = train.actual();
        SensorBounds bounds = settings.randomErrors() ? settings.sensors() : SensorBounds.getDefaultInstance();
        return new SensorErrors(
                fixedOr(actual.positionBiasM(), SensorError.within(bounds.getPositionErrorM(), POSITION_NOISE, random)),
                actual.odometryBias().orElse(bounds.getOdometryError() * SensorError.evenly(random)),
                fixedOr(actual.speedBiasMps(), SensorError.within(bounds.getSpeedErrorMps(), SPEED_NOISE, random)),
                fixedOr(actual.rangeBiasM(), SensorError.within(bounds.getRangeErrorM(), RANGE_NOISE, random)),
                SensorError.within(bounds.getRangeRateErrorMps(), RANGE_NOISE, random));
    }

    private static SensorError fixedOr(OptionalDouble bias, SensorError drawn) {
        return bias.isPresent() ? new SensorError(bias.getAsDouble(), 0) : drawn;
    }
}
