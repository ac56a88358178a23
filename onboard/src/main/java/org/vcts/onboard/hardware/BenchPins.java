package org.vcts.onboard.hardware;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.DriveStatus;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RigFrame;

/** Shows a controller's answers on real pins while the plant is simulated. */
public final class BenchPins implements Node {
    private final Node controller;
    private final Heartbeat heartbeat;

    /** High releases the brake, so a unit with no power brakes. */
    private final DigitalOutput brakeRelay;

    private final DigitalOutput runningLamp;
    private final DigitalOutput coupledLamp;
    private final DigitalOutput faultLamp;
    private boolean rehearsing = true;
    private @Nullable String failure;

    public BenchPins(Node controller, Board board) throws DeviceFault {
        this.controller = controller;
        Wiring.Pins pins = board.wiring().pins();
        heartbeat = new Heartbeat(board);
        brakeRelay = board.output("brake relay", pins.brakeRelay());
        runningLamp = board.output("running lamp", pins.runningLamp());
        coupledLamp = board.output("coupled lamp", pins.coupledLamp());
        faultLamp = board.output("fault lamp", pins.faultLamp());
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        controller.receive(nowNs, datagram, radio);
    }

    /** A pin that fails ends the heartbeat, and the simulated train gets the emergency brake as a real one would. */
    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        NodeFrame answer = controller.cycle(nowNs, frame, radio);
        rehearsing = frame == null ? rehearsing : frame.getRehearsal();
        if (rehearsing || !answer.hasCommand()) {
            return answer;
        }
        if (failure == null) {
            try {
                show(answer, frame);
                return answer;
            } catch (DeviceFault | Pi4JException e) {
                failure = "a pin failed: " + e.getMessage();
            }
        }
        return answer.toBuilder()
                .setCommand(answer.getCommand().toBuilder().setEmergency(true))
                .setDrive(DriveStatus.newBuilder().setFault(failure))
                .build();
    }

    private void show(NodeFrame answer, @Nullable RigFrame frame) throws DeviceFault {
        boolean intervening = answer.getCommand().getEmergency();
        brakeRelay.setState(!intervening && frame != null && !frame.getSensors().getDriverEmergency());
        runningLamp.setState(frame != null);
        coupledLamp.setState(answer.getUnit().getState() == CouplingState.COUPLING_STATE_COUPLED);
        faultLamp.setState(intervening);
        heartbeat.beat();
    }
}
