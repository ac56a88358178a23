package org.vcts.onboard.hardware;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputProvider;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmProvider;
import com.pi4j.io.pwm.PwmType;
import java.io.IOException;
import java.util.function.Supplier;

/** Pins, PWM and I2C through Pi4J. It uses only the providers that it is given, so nothing is mocked by accident. */
public final class Board implements AutoCloseable {
    public record Providers(
            DigitalInputProvider inputs, DigitalOutputProvider outputs, PwmProvider pwm, I2CProvider i2c) {}

    /** Gives a board when one is needed. */
    @FunctionalInterface
    public interface Source {
        Board open() throws IOException;
    }

    private final Wiring wiring;
    private final BoardClock clock;
    private final Providers providers;
    private final Context pi4j;

    public Board(Wiring wiring, BoardClock clock, Providers providers) throws DeviceFault {
        this.wiring = wiring;
        this.clock = clock;
        this.providers = providers;
        pi4j = opened(
                "Pi4J",
                () -> Pi4J.newContextBuilder()
                        .noAutoDetect()
                        .add(providers.inputs(), providers.outputs(), providers.pwm(), providers.i2c())
                        .build());
    }

    public Wiring wiring() {
        return wiring;
    }

    public BoardClock clock() {
        return clock;
    }

    /** Low at first, and again when the board is closed. */
    DigitalOutput output(String name, int pin) throws DeviceFault {
        return opened(
                "the " + name + " on GPIO " + pin,
                () -> providers
                        .outputs()
                        .create(DigitalOutput.newConfigBuilder(pi4j)
                                .id(name)
                                .address(pin)
                                .initial(DigitalState.LOW)
                                .shutdown(DigitalState.LOW)
                                .build()));
    }

    /** Pulled up. Pi4J's default debounce would swallow short pulses. */
    DigitalInput input(String name, int pin) throws DeviceFault {
        return opened(
                "the " + name + " on GPIO " + pin,
                () -> providers
                        .inputs()
                        .create(DigitalInput.newConfigBuilder(pi4j)
                                .id(name)
                                .address(pin)
                                .pull(PullResistance.PULL_UP)
                                .debounce(0L)
                                .build()));
    }

    Pwm pwm() throws DeviceFault {
        return opened(
                "PWM channel " + wiring.pwmChannel(),
                () -> providers
                        .pwm()
                        .create(Pwm.newConfigBuilder(pi4j)
                                .id("motor")
                                .address(wiring.pwmChannel())
                                .pwmType(PwmType.HARDWARE)
                                .frequency(wiring.pwmHz())
                                .dutyCycle(0)
                                .shutdown(0)
                                .build()));
    }

    I2cChip chip(String name, int address) throws DeviceFault {
        String described = "the %s at 0x%02x on I2C bus %d".formatted(name, address, wiring.i2cBus());
        return new I2cChip(
                described,
                opened(
                        described,
                        () -> providers
                                .i2c()
                                .create(I2C.newConfigBuilder(pi4j)
                                        .id(name)
                                        .bus(wiring.i2cBus())
                                        .device(address)
                                        .build())),
                clock);
    }

    @Override
    public void close() {
        try {
            pi4j.shutdown();
        } catch (RuntimeException expected) {
            // With no more heartbeats, the watchdog brakes whatever the pins do.
        }
    }

    /** Pi4J's native libraries fail to link where they are not made for the machine. */
    private static <T> T opened(String what, Supplier<T> opening) throws DeviceFault {
        try {
            return opening.get();
        } catch (RuntimeException | LinkageError e) {
            throw new DeviceFault("cannot open " + what, e);
        }
    }
}
