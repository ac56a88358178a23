package org.vcts.onboard.pi;

import static org.assertj.core.api.Assertions.assertThat;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vcts.onboard.hardware.Wiring;

/** Against a folder laid out as Linux lays out a Pi 5's devices. */
class RaspberryPiTest {
    @TempDir
    Path root;

    private Path pwmChip(int number, String device) throws IOException {
        Path chip = Files.createDirectories(root.resolve("sys/class/pwm/pwmchip" + number));
        Files.createSymbolicLink(chip.resolve("device"), Path.of("../../../" + device));
        Files.writeString(chip.resolve("npwm"), "4\n");
        Files.writeString(chip.resolve("export"), "");
        Path channel = Files.createDirectory(chip.resolve("pwm0"));
        for (String file : List.of("period", "duty_cycle", "enable")) {
            Files.writeString(channel.resolve(file), "0\n");
        }
        return channel;
    }

    @Test
    void theFansPwmIsNotTakenForTheHeaders() throws IOException {
        Files.createFile(Files.createDirectory(root.resolve("dev")).resolve("gpiochip0"));
        Files.createFile(root.resolve("dev/i2c-1"));
        pwmChip(0, "1f0009c000.pwm");
        RaspberryPi pi = new RaspberryPi(root, Wiring.USUAL, true);

        assertThat(pi.checks())
                .filteredOn(check -> !check.ok())
                .extracting(Check::name)
                .containsExactly("PWM");
        assertThat(new RaspberryPi(root, Wiring.USUAL, false).checks()).allMatch(Check::ok);
        pwmChip(2, "1f00098000.pwm");
        assertThat(pi.checks())
                .allMatch(Check::ok)
                .anyMatch(check -> check.found().contains("pwmchip2"));
    }

    @Test
    void aNewDutyLeavesTheOutputEnabled() throws IOException {
        Path channel = pwmChip(2, "1f00098000.pwm");
        SteadyPwmProvider provider = new RaspberryPi(root, Wiring.USUAL, true).pwmProvider();
        Context pi4j = Pi4J.newContextBuilder().noAutoDetect().add(provider).build();
        Pwm pwm = provider.create(Pwm.newConfigBuilder(pi4j)
                .id("motor")
                .address(0)
                .pwmType(PwmType.HARDWARE)
                .frequency(20_000)
                .shutdown(0)
                .build());

        pwm.dutyCycle(0).on();
        assertThat(channel.resolve("period")).hasContent("50000");
        assertThat(channel.resolve("enable")).hasContent("1");
        Files.writeString(channel.resolve("enable"), "untouched");
        pwm.dutyCycle(42.5).on();
        assertThat(channel.resolve("duty_cycle")).hasContent("21250");
        assertThat(channel.resolve("enable")).hasContent("untouched");
        pwm.dutyCycle(0).on();
        assertThat(channel.resolve("duty_cycle")).hasContent("0");
        pi4j.shutdown();
    }
}
