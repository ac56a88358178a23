package org.vcts.rig.run;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.LostVehicles;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;
import org.vcts.plant.dynamics.TrainMotion;
import org.vcts.plant.sensors.SensorError;
import org.vcts.plant.sensors.SensorErrors;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.plant.sensors.TrainSensors;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.PlantState;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Labels;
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

    NodeFrame newestFrame = NodeFrame.getDefaultInstance();
    double maxConvoyLengthM = Double.NaN;

    private final TrainSensors sensors;
    private @Nullable LostVehicles lost;
    private boolean integrityLost;
    private boolean stopped;
    private long timeNs;
    private int restarts;
    private int interventions;
    private @Nullable String interventionCause;
    private boolean driverEmergency;
    private double driverSpeedMps = Double.NaN;

    SimulatedTrain(Train train, Settings settings, SplittableRandom random) {
        Journey journey = train.journey();
        RealBehaviour real = drawBehaviour(train, settings.randomErrors(), random);
        truth = new TrainTruth(train, real);

        motion = new TrainMotion(
                train.stock(),
                real,
                journey.track(),
                train.headM(),
                settings.control().getCommandTimeoutS());
        sensors = new TrainSensors(
                journey.route(),
                journey.way().balisesM().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray(),
                drawErrors(
                        train.actual(),
                        settings.randomErrors() ? settings.sensors() : SensorBounds.getDefaultInstance(),
                        random),
                settings.sensors(),
                train.headM(),
                random.split());
    }

    /** Sets the driver's handles; NaN for no speed set. */
    void setHandles(boolean emergency, double speedMps) {
        driverEmergency = emergency;
        driverSpeedMps = speedMps;
        motion.setDriverEmergency(emergency);
    }

    void stopForGood() {
        stopped = true;
    }

    PlantState state() {
        PlantState.Builder state = PlantState.newBuilder()
                .setHeadM(truth.headM)
                .setSpeedMps(truth.speedMps)
                .setAccelMps2(motion.accelMps2())
                .setEmergencyBrake(!Double.isNaN(motion.emergencyForS()))
                .setEnergyJ(motion.energyJ());
        return (truth.ahead == null ? state : state.setGapM(truth.gapM)).build();
    }

    void setIntegrity(boolean monitorTrips, boolean parted) {
        integrityLost = monitorTrips;
        if (!parted) {
            // The train has been joined up again.
            lost = null;
        } else if (lost == null) {
            Stock stock = truth.train.stock();
            lost = new LostVehicles(
                    stock, truth.track, motion.limitedMps2(stock.maxBrakeMps2()), truth.headM, truth.speedMps);
        }
    }

    void setSensorFaults(SensorFaults faults) {
        sensors.setFaults(faults);
    }

    void setTrack(Track track) {
        truth.track = track;
        motion.setTrack(track);
    }

    void advanceTo(long untilNs) {
        motion.advanceTo(untilNs);
        truth.headM = motion.headM();
        truth.speedMps = motion.speedMps();
        truth.rearM = truth.headM - truth.train.stock().lengthM();
        truth.rearSpeedMps = truth.speedMps;
        if (lost != null) {
            lost.advance(Nanos.toSeconds(untilNs - timeNs));
            truth.rearM = Math.min(truth.rearM, lost.rearM());
            truth.rearSpeedMps = Math.min(truth.speedMps, lost.speedMps());
        }
        timeNs = untilNs;
    }

    void refreshForSample() {
        truth.accelMps2 = motion.accelMps2();
        truth.emergencyForS = motion.emergencyForS();
        truth.brakeLimitMps2 = motion.limitedMps2(Double.POSITIVE_INFINITY);
    }

    SensorSample.Builder sample() {
        double gapRateMps = truth.ahead == null ? 0 : truth.ahead.rearSpeedMps - truth.speedMps;
        SensorSample.Builder sample = sensors.sample(timeNs, truth.headM, truth.speedMps, truth.gapM, gapRateMps)
                .setDriverEmergency(driverEmergency)
                .setIntegrityLost(integrityLost);
        Latched latched = motion.latched();
        if (latched != null) {
            sample.setLatched(latched);
        }
        double speedMps = stopped ? 0 : driverSpeedMps;
        return Double.isNaN(speedMps) ? sample : sample.setDriverSpeedMps(speedMps);
    }

    /** Takes the controller's answer; says whether its coupling has changed. */
    boolean take(long nowNs, NodeFrame frame, @Nullable TrainTruth leader) {
        UnitStatus before = newestFrame.getUnit();
        UnitStatus unit = frame.getUnit();
        newestFrame = frame;
        motion.order(nowNs, frame.getTimeNs(), frame.getCommand());
        // A controller that restarts counts from zero again.
        int countedBefore = frame.getRestarts() == restarts ? before.getInterventions() : 0;
        restarts = frame.getRestarts();
        interventions += unit.getInterventions() - countedBefore;
        interventionCause = unit.getInterventionCause().isEmpty() ? interventionCause : unit.getInterventionCause();
        if (unit.getState() == before.getState()
                && unit.getLeader() == before.getLeader()
                && unit.getRefusal() == before.getRefusal()) {
            return false;
        }
        truth.state = Labels.of(unit.getState());
        truth.leader = leader;
        truth.refusal = Labels.of(unit.getRefusal());
        return true;
    }

    int interventions() {
        return interventions;
    }

    @Nullable
    String interventionCause() {
        return interventionCause;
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
                fixedOr(actual.rangeBiasM(), SensorError.within(bounds.getRangeErrorM(), RANGE_NOISE, random)),
                SensorError.within(bounds.getRangeRateErrorMps(), RANGE_NOISE, random));
    }

    private static SensorError fixedOr(OptionalDouble bias, SensorError drawn) {
        return bias.isPresent() ? new SensorError(bias.getAsDouble(), 0) : drawn;
    }
}
