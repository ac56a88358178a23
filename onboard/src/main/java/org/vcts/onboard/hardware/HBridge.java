package org.vcts.onboard.hardware;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.pwm.Pwm;

/**
 * The motor driver. It switches between driving and shorting the motor, so duty 0 is the brake. Its direction inputs are
 * wired, not driven: pins that fell with a dying process would let the train coast.
 */
public final class HBridge {
    private final Pwm pwm;
    private double duty = Double.NaN;

    /** Starts with the brake on, whatever an earlier process left running. */
    public HBridge(Board board) throws DeviceFault {
        pwm = board.pwm();
        drive(0);
    }

    /** From 0 to 1. NaN brakes. */
    public void drive(double wanted) throws DeviceFault {
        double allowed = wanted > 0 ? Math.min(1, wanted) : 0;
        if (allowed != duty) {
            duty = Double.NaN;
            try {
                // Not on(duty), which for 0 disables the output and so leaves its level to the chip.
                pwm.setDutyCycle(100 * allowed);
                pwm.on();
            } catch (Pi4JException e) {
                throw new DeviceFault("cannot set the motor's PWM", e);
            }
            duty = allowed;
        }
    }
}
