package org.vcts.onboard.config;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.udp.Pieces;

/** Reads a {@link UnitConfig}. */
final class UnitConfigReader {
    private static final int METRICS_PORT = 9450;
    private static final String LOOPBACK = "127.0.0.1";

    /** GPIO 0 and 1 belong to a HAT's memory, and 2 and 3 to I2C. */
    private static final int FIRST_PIN = 4;

    private static final int LAST_PIN = 27;

    private UnitConfigReader() {}

    static UnitConfig read(Path file) {
        return read(Documents.read(file), file);
    }

    static UnitConfig read(Value.Mapping document, Path file) {
        Section root = new Section(document, "")
                .format(UnitConfig.FORMAT)
                .allow(
                        "format",
                        "keys",
                        "listen",
                        "metrics",
                        "hardware",
                        "pins",
                        "pwm",
                        "i2c",
                        "wheel_reversed",
                        "watchdog",
                        "marks");
        String hardware = root.choice("hardware", List.of("none", "bench", "train"), "none");
        return new UnitConfig(
                root.path("keys", file, "unit" + KeyFile.ENDING),
                address(root, "listen", Pieces.SERVICE_PORT),
                root.isNone("metrics") ? null : address(root, "metrics", METRICS_PORT),
                UnitConfig.Hardware.valueOf(hardware.toUpperCase(Locale.ROOT)),
                wiring(root));
    }

    private static InetSocketAddress address(Section root, String key, int port) {
        return root.has(key) ? Addresses.read(root, key, port) : InetSocketAddress.createUnresolved(LOOPBACK, port);
    }

    private static Wiring wiring(Section root) {
        Wiring usual = Wiring.USUAL;
        Section pwm = root.section("pwm").allow("chip", "channel", "frequency");
        Section i2c = root.section("i2c").allow("bus", "wheel", "range");
        Section marks = root.section("marks").allow("length", "sensor_behind_front");
        int wheel = (int) i2c.integer("wheel", 0x08, 0x77, usual.wheelAddress());
        int range = (int) i2c.integer("range", 0x08, 0x77, usual.rangeAddress());
        if (wheel == range) {
            throw i2c.error("range", "is the wheel sensor's address too; expected one for each");
        }
        return new Wiring(
                pins(root.section("pins")),
                pwm.has("chip") ? OptionalInt.of((int) pwm.integer("chip", 0, 999, 0)) : OptionalInt.empty(),
                (int) pwm.integer("channel", 0, 3, usual.pwmChannel()),
                (int) pwm.quantity("frequency", Measure.between(Dimension.FREQUENCY, 100, 100_000), usual.pwmHz()),
                (int) i2c.integer("bus", 0, 99, usual.i2cBus()),
                wheel,
                range,
                root.flag("wheel_reversed", usual.wheelReversed()),
                root.quantity("watchdog", Measure.between(Dimension.TIME, 0.003, 10), usual.watchdogS()),
                marks.quantity("length", Measure.between(Dimension.LENGTH, 0.001, 0.5), usual.markLengthM()),
                marks.quantity(
                        "sensor_behind_front", Measure.between(Dimension.LENGTH, 0, 5), usual.hallBehindFrontM()));
    }

    private static Wiring.Pins pins(Section pins) {
        pins.allow("heartbeat", "stop_button", "hall", "brake_relay", "running_lamp", "coupled_lamp", "fault_lamp");
        Wiring.Pins usual = Wiring.USUAL.pins();
        Map<Integer, String> users = new HashMap<>();
        return new Wiring.Pins(
                pin(pins, "heartbeat", usual.heartbeat(), users),
                pin(pins, "stop_button", usual.stopButton(), users),
                pin(pins, "hall", usual.hall(), users),
                pin(pins, "brake_relay", usual.brakeRelay(), users),
                pin(pins, "running_lamp", usual.runningLamp(), users),
                pin(pins, "coupled_lamp", usual.coupledLamp(), users),
                pin(pins, "fault_lamp", usual.faultLamp(), users));
    }

    private static int pin(Section pins, String key, int usual, Map<Integer, String> users) {
        int pin = (int) pins.integer(key, FIRST_PIN, LAST_PIN, usual);
        String other = users.put(pin, key);
        if (other != null) {
            throw pins.error(
                    pins.has(key) ? key : other,
                    "GPIO " + pin + " is used for both " + other + " and " + key + "; expected a pin for each");
        }
        return pin;
    }
}
