package org.vcts.onboard.miniature;

import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.HBridge;
import org.vcts.onboard.hardware.Heartbeat;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.DriveStatus;
import org.vcts.proto.wire.ModelTrainPlan;
import org.vcts.proto.wire.MotorData;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.SensorSampleOrBuilder;

/** A model train's actuator: it turns each command into a duty, and feeds the watchdog only for a fresh one. */
final class ModelDrive {
    /** A motor that should have run this many wheel turns by now, and has run none, is blocked or has lost its sensor. */
    private static final double TURNS_TO_BLOCKED = 2;

    private final HBridge bridge;
    private final Heartbeat heartbeat;
    private final BoardClock clock;
    private final MotorLoop loop;
    private final MotorData motor;
    private final Vehicle vehicle;
    private final StepProfile gradient;
    private final long timeoutNs;

    /** A beat up to this long after the sample lets the watchdog brake within the command time-out. */
    private final long beatWithinNs;

    private double duty;
    private boolean braking;
    private long sampledAtNs;
    private double owedM;

    ModelDrive(OnboardMission mission, ModelTrainPlan model, Board board, double leadMps) throws DeviceFault {
        ControlTuning control = mission.getControl();
        timeoutNs = Nanos.of(control.getCommandTimeoutS());
        long watchdogNs = Nanos.of(board.wiring().watchdogS());
        long cycleNs = Nanos.of(control.getCycleS());
        beatWithinNs = timeoutNs - watchdogNs;
        // It is retriggered by every second beat.
        if (beatWithinNs < cycleNs || watchdogNs < 3 * cycleNs) {
            throw new DeviceFault(
                    "its watchdog of %d ms does not suit the scenario; expected at least three cycles, and at most control.command_timeout less one cycle"
                            .formatted(watchdogNs / 1_000_000));
        }
        bridge = new HBridge(board);
        heartbeat = new Heartbeat(board);
        clock = board.clock();
        motor = model.getMotor();
        loop = new MotorLoop(motor, control.getCycleS(), leadMps);
        vehicle = Vehicle.of(mission.getTrain());
        gradient = StepProfile.fromWire(model.getGradient(), 0);
    }

    /** Carries out the answer to a sound sample. */
    void apply(NodeFrame answer, SensorSampleOrBuilder sample, long atNs) throws DeviceFault {
        DriveCommand command = answer.getCommand();
        double speedMps = sample.getSpeedMps();
        double elapsedS = Nanos.toSeconds(Math.min(timeoutNs, atNs - sampledAtNs));
        sampledAtNs = atNs;
        owedM = speedMps > 0 || duty == 0
                ? 0
                : owedM + Math.max(0, duty - motor.getDeadBand()) * motor.getFullSpeedMps() * elapsedS;
        braking = command.getEmergency() || sample.getDriverEmergency() || clock.nowNs() - atNs > timeoutNs;
        double frontM = answer.getUnit().getEstimate().getFrontM();
        double loadMps2 = vehicle.weightMps2() * gradient.mean(frontM - vehicle.lengthM(), frontM)
                + vehicle.resistanceMps2(speedMps);
        duty = braking || (command.getHold() && speedMps == 0)
                ? loop.brake(speedMps)
                : loop.duty(command.getForceMps2(), loadMps2, speedMps, elapsedS);
        bridge.drive(duty);
        if (clock.nowNs() - atNs <= beatWithinNs) {
            heartbeat.beat();
        }
    }

    /** With no heartbeat, so the watchdog brakes too. */
    void brake() throws DeviceFault {
        braking = true;
        duty = loop.brake(0);
        bridge.drive(duty);
    }

    boolean isDriven() {
        return duty > 0;
    }

    boolean isBlocked() {
        return owedM > TURNS_TO_BLOCKED * Math.PI * motor.getWheelDiameterM();
    }

    DriveStatus.Builder describe(DriveStatus.Builder status) {
        return status.setDuty(duty).setBraking(braking);
    }
}
