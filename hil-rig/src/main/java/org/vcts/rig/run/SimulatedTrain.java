package org.vcts.rig.run;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.TrainMotion;
import org.vcts.plant.sensors.SensorError;
import org.vcts.plant.sensors.SensorErrors;
import org.vcts.plant.sensors.TrainSensors;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** One train of the plant, with the errors drawn for it, and what its controller last said. */
final class SimulatedTrain {
    /** The share of each sensor's bound that is noise. Balise detection and echoes scatter; a tachometer mostly does not. */
    private static final double POSITION_NOISE = 0.5;

    private static final double SPEED_NOISE = 0.1;
    private static final double RANGE_NOISE = 0.5;
    /** The real brake delay falls short of the declared one by up to this share. */
    private static final double DELAY_SPREAD = 0.1;

    final TrainTruth truth;
    final TrainMotion motion;
    final Route route;
    NodeFrame newestFrame = NodeFrame.getDefaultInstance();
    double maxConvoyLengthM = Double.NaN;

    private final TrainSensors sensors;
    private boolean driverEmergency;
    private double driverSpeedMps = Double.NaN;

    SimulatedTrain(Train train, Settings settings, SplittableRandom random) {
        Journey journey = train.journey();
        RealBehaviour real = drawBehaviour(train, settings.randomErrors(), random);
        truth = new TrainTruth(train, real);
        route = new Route(journey.route());
        motion = new TrainMotion(
                train.stock(),
                real,
                journey.track(),
                train.headM(),
                settings.control().getCommandTimeoutS());
        sensors = new TrainSensors(
                route,
                journey.balisesM().stream().mapToDouble(Double::doubleValue).toArray(),
                drawErrors(
                        train.actual(),
                        settings.randomErrors() ? settings.sensors() : SensorBounds.getDefaultInstance(),
                        random),
                settings.sensors().getRangeMaxM(),
                train.headM(),
                random.split());
    }

    /** Sets the driver's handles; NaN for no speed set. */
    void setHandles(boolean emergency, double speedMps) {
        driverEmergency = emergency;
        driverSpeedMps = speedMps;
        motion.setDriverEmergency(emergency);
    }

    SensorSample.Builder sample() {
        SensorSample.Builder sample =
                sensors.sample(truth.headM, truth.speedMps, truth.gapM).setDriverEmergency(driverEmergency);
        return Double.isNaN(driverSpeedMps) ? sample : sample.setDriverSpeedMps(driverSpeedMps);
    }

    /** Every draw is made whether it is used or not, so that fixing one error leaves the others as they were. */
    private static RealBehaviour drawBehaviour(Train train, boolean randomErrors, SplittableRandom random) {
        Stock stock = train.stock();
        double spread = randomErrors ? 1 : 0;
        double brakeMps2 = stock.guaranteedBrakeMps2()
                + spread * random.nextDouble() * (stock.maxBrakeMps2() - stock.guaranteedBrakeMps2());
        double delayS = stock.brakeDelayS() * (1 - spread * DELAY_SPREAD * random.nextDouble());
        return new RealBehaviour(
                train.actual().emergencyBrakeMps2().orElse(brakeMps2),
                train.actual().brakeDelayS().orElse(delayS),
                1 + spread * stock.davis().error() * SensorError.evenly(random));
    }

    private static SensorErrors drawErrors(Actual actual, SensorBounds bounds, SplittableRandom random) {
        return new SensorErrors(
                fixedOr(actual.positionBiasM(), SensorError.within(bounds.getPositionErrorM(), POSITION_NOISE, random)),
                actual.odometryBias().orElse(bounds.getOdometryError() * SensorError.evenly(random)),
                fixedOr(actual.speedBiasMps(), SensorError.within(bounds.getSpeedErrorMps(), SPEED_NOISE, random)),
                fixedOr(actual.rangeBiasM(), SensorError.within(bounds.getRangeErrorM(), RANGE_NOISE, random)));
    }

    private static SensorError fixedOr(OptionalDouble bias, SensorError drawn) {
        return bias.isPresent() ? new SensorError(bias.getAsDouble(), 0) : drawn;
    }
}
