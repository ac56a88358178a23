package org.vcts.onboard.hardware;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;

/** The registers of one chip. A transfer is tried twice, since a motor's noise spoils one now and then. */
final class I2cChip {
    /** A transfer that failed only after this long met a stuck bus, and a second would stall the cycle again. */
    private static final long STUCK_NS = 50_000_000;

    private final BoardClock clock;
    private final String name;
    private final I2C device;

    I2cChip(String name, I2C device, BoardClock clock) {
        this.clock = clock;
        this.name = name;
        this.device = device;
    }

    void read(int register, byte[] into) throws DeviceFault {
        twice(() -> device.readRegister(register, into, 0, into.length));
    }

    void write(int register, int value) throws DeviceFault {
        twice(() -> device.writeRegister(register, (byte) value));
    }

    DeviceFault fault(String problem) {
        return new DeviceFault(name + " " + problem);
    }

    private void twice(Runnable transfer) throws DeviceFault {
        long startNs = clock.nowNs();
        for (int tries = 1; ; tries++) {
            try {
                transfer.run();
                return;
            } catch (Pi4JException e) {
                if (tries == 2 || clock.nowNs() - startNs > STUCK_NS) {
                    throw new DeviceFault(name + " does not answer", e);
                }
            }
        }
    }
}
