package org.vcts.rig.body;

import java.util.Set;
import java.util.SplittableRandom;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Track;
import org.vcts.plant.dynamics.TrainMotion;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.plant.sensors.TrainSensors;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.SensorSample;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** A train of the simulated plant, with the errors drawn for it. */
public final class SimulatedBody implements Body {
    private final RealBehaviour real;
    private final TrainMotion motion;
    private final TrainSensors sensors;

    public SimulatedBody(Train train, Settings settings, SplittableRandom random) {
        Journey journey = train.journey();
        real = Draws.behaviour(train, settings, random);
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
                Draws.errors(train, settings, random),
                settings.sensors(),
                train.headM(),
                random.split());
    }

    @Override
    public RealBehaviour real() {
        return real;
    }

    @Override
    public void advanceTo(long timeNs) {
        motion.advanceTo(timeNs);
    }

    @Override
    public double headM() {
        return motion.headM();
    }

    @Override
    public double speedMps() {
        return motion.speedMps();
    }

    @Override
    public double accelMps2() {
        return motion.accelMps2();
    }

    @Override
    public double energyJ() {
        return motion.energyJ();
    }

    @Override
    public double emergencyForS() {
        return motion.emergencyForS();
    }

    @Override
    public int commandTimeouts() {
        return motion.commandTimeouts();
    }

    @Override
    public void take(long nowNs, NodeFrame answer) {
        motion.order(nowNs, answer.getTimeNs(), answer.getCommand());
    }

    @Override
    public SensorSample.Builder sample(long timeNs, double gapM, double gapRateMps) {
        SensorSample.Builder sample = sensors.sample(timeNs, motion.headM(), motion.speedMps(), gapM, gapRateMps);
        Latched latched = motion.latched();
        return latched == null ? sample : sample.setLatched(latched);
    }

    @Override
    public double limitedMps2(double brakeMps2) {
        return motion.limitedMps2(brakeMps2);
    }

    @Override
    public void setDriverEmergency(boolean applied) {
        motion.setDriverEmergency(applied);
    }

    @Override
    public void setTrack(Track track) {
        motion.setTrack(track);
    }

    @Override
    public void setFaults(SensorFaults ofSensors, Set<PartFault> ofParts) {
        sensors.setFaults(ofSensors);
    }
}
