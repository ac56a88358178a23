package org.vcts.onboard.pi;

import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.Wiring;

/** The devices that Linux offers for a Pi's header. It looks before it opens, so that it can say what is missing. */
public final class RaspberryPi {
    /** The header's PWM on a Pi 4 and a Pi 5. Chip numbers change between kernels, and one of a Pi 5's drives its fan. */
    private static final List<String> HEADER_PWM = List.of("fe20c000.pwm", "1f00098000.pwm");

    private static final String BOOT_FILE = "/boot/firmware/config.txt";

    private final Path devices;
    private final Path pwmFolder;
    private final Wiring wiring;
    private final boolean onTrain;

    /** On a bench only pins are used; a train has PWM and I2C too. */
    public RaspberryPi(Wiring wiring, boolean onTrain) {
        this(Path.of("/"), wiring, onTrain);
    }

    RaspberryPi(Path root, Wiring wiring, boolean onTrain) {
        devices = root.resolve("dev");
        pwmFolder = root.resolve("sys/class/pwm");
        this.wiring = wiring;
        this.onTrain = onTrain;
    }

    public List<Check> checks() {
        return onTrain ? List.of(gpio(), pwm(), i2c()) : List.of(gpio());
    }

    /** Throws, naming every device that is missing or out of reach. */
    public void requireDevices() throws DeviceFault {
        String missing = checks().stream()
                .filter(check -> !check.ok())
                .map(check -> "%n  %s: %s; %s".formatted(check.name(), check.found(), check.remedy()))
                .collect(Collectors.joining());
        if (!missing.isEmpty()) {
            throw new DeviceFault("this machine lacks the hardware:" + missing);
        }
    }

    public Board open() throws DeviceFault {
        requireDevices();
        return new Board(
                wiring,
                new SystemClock(),
                new Board.Providers(
                        GpioDDigitalInputProvider.newInstance(),
                        GpioDDigitalOutputProvider.newInstance(),
                        pwmProvider(),
                        LinuxFsI2CProvider.newInstance()));
    }

    SteadyPwmProvider pwmProvider() {
        return new SteadyPwmProvider(pwmFolder, pwmChip().orElse(0));
    }

    private Check gpio() {
        List<Path> chips = numbered(devices, "gpiochip");
        return chips.isEmpty()
                ? Check.failed(
                        "GPIO", "there is no " + devices.resolve("gpiochip*"), "run this on a Raspberry Pi 4 or 5")
                : access("GPIO", chips.get(0), "gpio");
    }

    private Check pwm() {
        OptionalInt chip = pwmChip();
        Path folder = pwmFolder.resolve("pwmchip" + chip.orElse(0));
        if (chip.isEmpty() || !Files.isDirectory(folder)) {
            return Check.failed(
                    "PWM",
                    chip.isEmpty() ? "the header's PWM chip is not in " + pwmFolder : "there is no " + folder,
                    "add 'dtoverlay=pwm-2chan,pin=12,func=4,pin2=13,func2=4' to " + BOOT_FILE + " and reboot");
        }
        return access("PWM", folder.resolve("export"), "gpio");
    }

    private Check i2c() {
        Path bus = devices.resolve("i2c-" + wiring.i2cBus());
        return Files.exists(bus)
                ? access("I2C", bus, "i2c")
                : Check.failed("I2C", "there is no " + bus, "switch I2C on with 'sudo raspi-config nonint do_i2c 0'");
    }

    private static Check access(String name, Path device, String group) {
        String user = System.getProperty("user.name");
        return Files.isWritable(device)
                ? Check.passed(name, device + " can be used")
                : Check.failed(
                        name,
                        user + " may not use " + device,
                        "run 'sudo usermod -aG " + group + " " + user + "' and log in again");
    }

    private OptionalInt pwmChip() {
        return wiring.pwmChip().isPresent()
                ? wiring.pwmChip()
                : numbered(pwmFolder, "pwmchip").stream()
                        .filter(RaspberryPi::isOnHeader)
                        .mapToInt(
                                chip -> Integer.parseInt(chip.toFile().getName().substring("pwmchip".length())))
                        .findFirst();
    }

    private static boolean isOnHeader(Path chip) {
        try {
            return HEADER_PWM.contains(
                    Files.readSymbolicLink(chip.resolve("device")).toFile().getName());
        } catch (IOException noLink) {
            return false;
        }
    }

    private static List<Path> numbered(Path folder, String prefix) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.toFile().getName().matches(prefix + "\\d{1,6}"))
                    .sorted()
                    .toList();
        } catch (IOException noFolder) {
            return List.of();
        }
    }
}
