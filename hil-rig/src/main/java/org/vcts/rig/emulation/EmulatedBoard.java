package org.vcts.rig.emulation;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProvider;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.DigitalStateChangeEvent;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmBase;
import com.pi4j.io.pwm.PwmConfig;
import com.pi4j.io.pwm.PwmProviderBase;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.plant.devices.Header;

/** Pi4J providers whose pins lead to a {@link Header}, so that the drivers run unchanged against emulated chips. */
public final class EmulatedBoard {
    private EmulatedBoard() {}

    public static Board on(Header header, Wiring wiring, BoardClock clock) throws DeviceFault {
        Inputs inputs = new Inputs();
        header.listen(inputs::change);
        return new Board(
                wiring,
                clock,
                new Board.Providers(inputs, new Outputs(header), new Pwms(header), new EmulatedI2c.Provider(header)));
    }

    private static final class Inputs extends DigitalInputProviderBase {
        private final Map<Integer, DigitalState> levels = new ConcurrentHashMap<>();
        private final Map<Integer, Input> opened = new ConcurrentHashMap<>();

        Inputs() {
            super("emulated-input", "emulated input");
        }

        @Override
        public DigitalInput create(DigitalInputConfig config) {
            Input input = new Input(this, config, levels);
            context.registry().add(input);
            opened.put(config.address(), input);
            return input;
        }

        void change(int pin, boolean high) {
            levels.put(pin, DigitalState.getState(high));
            Input input = opened.get(pin);
            if (input != null) {
                input.changed();
            }
        }
    }

    private static final class Input extends DigitalInputBase {
        private final Map<Integer, DigitalState> levels;

        Input(DigitalInputProvider provider, DigitalInputConfig config, Map<Integer, DigitalState> levels) {
            super(provider, config);
            this.levels = levels;
        }

        /** A pin that is connected to nothing follows its pull resistor. */
        @Override
        public DigitalState state() {
            return levels.getOrDefault(
                    config.address(), DigitalState.getState(config.pull() == PullResistance.PULL_UP));
        }

        void changed() {
            dispatch(new DigitalStateChangeEvent<DigitalInput>(this, state()));
        }
    }

    private static final class Outputs extends DigitalOutputProviderBase {
        private final Header header;

        Outputs(Header header) {
            super("emulated-output", "emulated output");
            this.header = header;
        }

        @Override
        public DigitalOutput create(DigitalOutputConfig given) {
            DigitalOutput output = new DigitalOutputBase(this, given) {
                @Override
                public DigitalOutput state(DigitalState level) {
                    header.drive(given.address(), level.isHigh());
                    return super.state(level);
                }
            };
            context.registry().add(output);
            return output;
        }
    }

    private static final class Pwms extends PwmProviderBase {
        private final Header header;

        Pwms(Header header) {
            super("emulated-pwm", "emulated PWM");
            this.header = header;
        }

        @Override
        public Pwm create(PwmConfig given) {
            Pwm pwm = new PwmBase(this, given) {
                @Override
                public Pwm on() {
                    header.pwm(given.address(), dutyCycle / 100.0);
                    onState = true;
                    return this;
                }

                @Override
                public Pwm off() {
                    header.pwm(given.address(), 0);
                    onState = false;
                    return this;
                }
            };
            context.registry().add(pwm);
            return pwm;
        }
    }
}
