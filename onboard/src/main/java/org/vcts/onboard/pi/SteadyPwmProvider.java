package org.vcts.onboard.pi;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmConfig;
import com.pi4j.io.pwm.PwmProviderBase;
import com.pi4j.plugin.linuxfs.internal.LinuxPwm;
import com.pi4j.plugin.linuxfs.provider.pwm.LinuxFsPwm;
import java.io.IOException;
import java.nio.file.Path;

/** Pi4J's sysfs PWM, except that a new duty does not switch the output off and on, which would brake the motor each cycle. */
final class SteadyPwmProvider extends PwmProviderBase {
    private static final double NANOS_PER_PERCENT_HZ = 1e7;

    private final Path folder;
    private final int chip;

    SteadyPwmProvider(Path folder, int chip) {
        super("steady-linuxfs-pwm", "sysfs PWM");
        this.folder = folder;
        this.chip = chip;
    }

    @Override
    public Pwm create(PwmConfig config) {
        Pwm output = new LinuxFsPwm(new LinuxPwm(folder.toString(), chip, config.address()), this, config) {
            @Override
            public Pwm on() {
                if (!onState) {
                    return super.on();
                }
                try {
                    pwm.dutyCycle((long) (dutyCycle * NANOS_PER_PERCENT_HZ / frequency));
                } catch (IOException e) {
                    throw new Pi4JException(e);
                }
                return this;
            }

            /** A disabled output may keep the level that it had. */
            @Override
            public Pwm off() {
                setDutyCycle(0);
                on();
                return super.off();
            }
        };
        context.registry().add(output);
        return output;
    }
}
