package org.vcts.onboard.hardware;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;

/** Keeps the hardware watchdog from braking. Only the control loop may beat: a timer would go on when that has died. */
public final class Heartbeat {
    private final DigitalOutput pin;

    public Heartbeat(Board board) throws DeviceFault {
        pin = board.output("heartbeat", board.wiring().pins().heartbeat());
    }

    public void beat() throws DeviceFault {
        try {
            pin.toggle();
        } catch (Pi4JException e) {
            throw new DeviceFault("cannot toggle the heartbeat pin", e);
        }
    }
}
