package org.vcts.rig.emulation;

import java.util.Set;
import java.util.SplittableRandom;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.plant.devices.Beam;
import org.vcts.plant.devices.PartFault;
import org.vcts.plant.devices.TrainElectronics;
import org.vcts.plant.dynamics.DcTrain;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Track;
import org.vcts.plant.sensors.SensorErrors;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.MotorData;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.rig.body.Body;
import org.vcts.rig.body.Draws;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** One emulated model train, as the bench sees it. Its controller reaches it through its pins, and not through the bench. */
final class EmulatedBody implements Body {

    private final EmulatedLayout layout;
    private final Train train;
    private final RealBehaviour real;
    private final DcTrain motion;
    private final TrainElectronics electronics;
    private boolean unitBrakes;
    private double headM;
    private double speedMps;
    private double accelMps2;
    private double energyJ;
    private double emergencySinceS = Double.NaN;
    private double shownAtS;
    private int watchdogTrips;

    EmulatedBody(EmulatedLayout layout, Train train, Settings settings, Wiring wiring, SplittableRandom random) {
        this.layout = layout;
        this.train = train;
        Actual actual = train.actual();
        MotorData declared = train.fleet().requireMotor();
        MotorData motor = declared.toBuilder()
                .setDelayS(actual.brakeDelayS().orElse(declared.getDelayS()))
                .build();
        SensorErrors errors = Draws.errors(train, settings, random);

        real = new RealBehaviour(actual.emergencyBrakeMps2().orElse(DcTrain.frictionMps2(motor)), motor.getDelayS(), 1);
        headM = train.headM();
        Journey journey = train.journey();
        motion = new DcTrain(
                train.stock(),
                motor,
                real.emergencyBrakeMps2(),
                actual.battery().orElse(1),
                journey.track(),
                headM);
        Wiring.Pins pins = wiring.pins();
        electronics = new TrainElectronics(
                motion,
                new TrainElectronics.Layout(
                        pins.heartbeat(),
                        pins.stopButton(),
                        pins.hall(),
                        wiring.pwmChannel(),
                        wiring.watchdogS(),
                        wiring.markLengthM(),
                        wiring.hallBehindFrontM(),
                        motor.getWheelDiameterM() / (1 + errors.odometry())),
                // A magnet that lies short of its place makes the train seem further on.
                journey.way().balisesM().stream()
                        .mapToDouble(markM -> markM - errors.positionM().bias())
                        .toArray(),
                () -> errors.rangeM().bias()
                        + Beam.lengthM(
                                journey.track().curvaturePerM(),
                                motion.headM(),
                                train.stock().lengthM(),
                                layout.gapAheadM(this)),
                random.split());
    }

    TrainElectronics electronics() {
        return electronics;
    }

    double gapToM(EmulatedBody other) {
        double theirHeadM = other.motion.headM();
        return train.journey()
                .way()
                .gapM(
                        motion.headM(),
                        other.train.journey().way(),
                        theirHeadM - other.train.stock().lengthM(),
                        theirHeadM);
    }

    /** Copies the present state, for the bench to read while the train moves on. */
    void show() {
        headM = motion.headM();
        speedMps = motion.speedMps();
        accelMps2 = motion.accelMps2();
        energyJ = motion.energyJ();
        watchdogTrips = electronics.watchdogTrips();
        shownAtS = Nanos.toSeconds(electronics.timeNs());
        boolean emergency = unitBrakes || (watchdogTrips > 0 && electronics.watchdogBrakes());
        emergencySinceS = !emergency ? Double.NaN : Double.isNaN(emergencySinceS) ? shownAtS : emergencySinceS;
    }

    @Override
    public RealBehaviour real() {
        return real;
    }

    @Override
    public void advanceTo(long timeNs) {
        layout.showAt(timeNs);
    }

    @Override
    public double headM() {
        return headM;
    }

    @Override
    public double speedMps() {
        return speedMps;
    }

    @Override
    public double accelMps2() {
        return accelMps2;
    }

    @Override
    public double energyJ() {
        return energyJ;
    }

    @Override
    public double emergencyForS() {
        return shownAtS - emergencySinceS;
    }

    @Override
    public int commandTimeouts() {
        return watchdogTrips;
    }

    @Override
    public void take(long nowNs, NodeFrame answer) {
        unitBrakes = answer.getDrive().getBraking();
    }

    @Override
    public void setTrack(Track track) {
        layout.now(() -> motion.setTrack(track));
    }

    @Override
    public void setFaults(SensorFaults ofSensors, Set<PartFault> ofParts) {
        layout.now(() -> electronics.setFaults(ofSensors, ofParts));
    }
}
