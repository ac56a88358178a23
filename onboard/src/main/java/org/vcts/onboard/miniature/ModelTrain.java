package org.vcts.onboard.miniature;

import com.pi4j.exception.Pi4JException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.StopButton;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.SensorSample;

/**
 * Puts a controller on a model train. Of the rig's frames it keeps only the driver's handles and the injected faults: the
 * samples come from the train's own sensors, and the commands go to its motor.
 */
public final class ModelTrain implements Node {
    /** The share of the declared speed error that is left to the motor loop. */
    private static final double LEAD_SHARE = 0.5;

    private final Node controller;
    private final BoardClock clock;
    private final ModelSensors sensors;
    private final ModelDrive drive;
    private final StopButton button;
    private final long rigTimeoutNs;
    private RigFrame fromRig = RigFrame.newBuilder().setRehearsal(true).build();
    private long heardRigAtNs;

    /** Our clock when the rig's showed zero. */
    private long originNs;

    /** What a full-size train's brake unit would keep. */
    private @Nullable Latched latched;

    /** Holds until its cause is gone and the train stands. */
    private @Nullable String stopCause;

    /** Holds to the end of the run: only a person can put the train back on the map. */
    private @Nullable String lostCause;

    public ModelTrain(Node controller, NodeLaunch launch, Board board) throws DeviceFault {
        this.controller = controller;
        OnboardMission mission = launch.getOnboard();
        double leadMps = LEAD_SHARE * mission.getSensors().getSpeedErrorMps();
        clock = board.clock();
        drive = new ModelDrive(mission, launch.getModel(), board, leadMps);
        sensors = new ModelSensors(mission, launch.getModel(), board, leadMps);
        button = new StopButton(board);
        rigTimeoutNs = Nanos.of(mission.getT2T().getTimeoutS());
        // A part that is missing is named now, and not once the trains are under way.
        sensors.readWheel(SensorSample.newBuilder(), false);
        sensors.readRange(SensorSample.newBuilder());
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        controller.receive(nowNs, datagram, radio);
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        if (frame != null) {
            originNs = fromRig.getRehearsal() ? nowNs - frame.getTimeNs() : originNs;
            fromRig = frame;
            heardRigAtNs = nowNs;
        }
        // A halted unit leaves its pins as they are, as a frozen or killed one does.
        if (fromRig.getRehearsal() || fromRig.getHalted()) {
            return controller.cycle(nowNs, fromRig, radio);
        }
        SensorSample.Builder sample = handles();
        boolean sound = sense(sample, nowNs);
        NodeFrame answer = controller.cycle(
                clock.nowNs(),
                fromRig.toBuilder()
                        .setTimeNs((sound ? sensors.sampledAtNs() : nowNs) - originNs)
                        .setSensors(sample)
                        .build(),
                radio);
        if (answer.getCommand().hasLatch()) {
            latched = answer.getCommand().getLatch();
        }
        try {
            if (sound) {
                drive.apply(answer, sample, sensors.sampledAtNs());
            } else {
                drive.brake();
            }
        } catch (DeviceFault e) {
            lostCause = e.getMessage();
        }
        String fault = lostCause == null ? Objects.requireNonNullElse(stopCause, "") : lostCause;
        return answer.toBuilder()
                .setDrive(drive.describe(sensors.status()).setFault(fault))
                .build();
    }

    private SensorSample.Builder handles() {
        SensorSample given = fromRig.getSensors();
        SensorSample.Builder sample = SensorSample.newBuilder()
                .setDriverEmergency(given.getDriverEmergency())
                .setIntegrityLost(given.getIntegrityLost());
        if (given.hasDriverSpeedMps()) {
            sample.setDriverSpeedMps(given.getDriverSpeedMps());
        }
        return latched == null ? sample : sample.setLatched(latched);
    }

    /** False if the sample says nothing of the motion. It then has no fix, which makes protection brake. */
    private boolean sense(SensorSample.Builder sample, long nowNs) {
        boolean sound = false;
        String cause = null;
        try {
            sound = sensors.readWheel(sample, drive.isDriven());
            sensors.readRange(sample);
            if (button.wasPressed()) {
                cause = "the stop button is pressed";
            } else if (nowNs - heardRigAtNs > rigTimeoutNs) {
                cause = "the rig is silent";
            }
        } catch (DeviceFault | Pi4JException e) {
            cause = e.getMessage();
        }
        if (cause != null || (sound && sample.getSpeedMps() == 0)) {
            stopCause = cause;
        }
        if (lostCause == null) {
            lostCause = drive.isBlocked() ? "the motor is driven and the wheel does not turn" : sensors.whyLost();
        }
        if (lostCause != null) {
            sample.clearFix();
        }
        sample.setDriverEmergency(sample.getDriverEmergency() || stopCause != null);
        return sound && lostCause == null;
    }
}
