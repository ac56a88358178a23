package org.vcts.onboard.doctor;

import com.pi4j.exception.Pi4JException;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.vcts.onboard.hardware.As5600;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.StopButton;
import org.vcts.onboard.hardware.TfLuna;
import org.vcts.onboard.pi.Check;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.proto.keys.KeyFile;

/** Looks at what a unit needs, and says how to mend what it lacks. It never drives the motor. */
public final class Doctor {
    private static final long TICK_NS = 20_000_000;
    private static final int TICKS = 100;

    /** What the default command time-out leaves, as the rig allows it for itself. */
    private static final long MOST_LATE_NS = 60_000_000;

    private static final long MEASURE_NS = 50_000_000;

    private Doctor() {}

    public static Check java() {
        String found = "Java %s on %s".formatted(System.getProperty("java.version"), System.getProperty("os.arch"));
        // A 32-bit JVM has not been shown to compute the same bits.
        return System.getProperty("os.arch").contains("64")
                ? Check.passed("Java", found)
                : Check.failed("Java", found, "install a 64-bit system, and on it 'default-jre-headless'");
    }

    public static Check keys(Path file) {
        try {
            KeyFile keys = KeyFile.read(file);
            keys.keyFor(KeyFile.RIG);
            return Check.passed(
                    "keys",
                    "%s has keys for %s"
                            .formatted(
                                    keys.node(), String.join(", ", keys.keys().keySet())));
        } catch (InputException e) {
            return Check.failed(
                    "keys",
                    Objects.toString(e.getMessage()),
                    "run 'vcts keygen UNIT' on the rig, and here 'sudo install -o vcts -m 600 UNIT.keys " + file
                            + "'; then check as that user, with 'sudo -u vcts'");
        }
    }

    /** Whether the unit could listen where it is told to, or seems to be doing so. */
    public static Check link(InetSocketAddress listen) {
        String where = Addresses.text(listen);
        try {
            InetSocketAddress address = Addresses.resolved(listen);
            String reach = address.getAddress().isLoopbackAddress()
                    ? "; only a rig on this machine can reach it, until 'listen' names another address"
                    : "";
            new DatagramSocket(new InetSocketAddress(address.getAddress(), 0)).close();
            return Check.passed(
                    "link",
                    (isFree(address)
                                    ? where + " is free; the service is not running"
                                    : where + " is in use, as it is by the service")
                            + reach);
        } catch (IOException e) {
            return Check.failed(
                    "link",
                    "cannot listen on " + where + ": " + e.getMessage(),
                    "set 'listen' to an address that 'ip address' shows");
        }
    }

    public static Check timing(BoardClock clock) {
        long startNs = clock.nowNs();
        long worstNs = 0;
        for (int tick = 1; tick <= TICKS; tick++) {
            clock.waitUntil(startNs + tick * TICK_NS);
            worstNs = Math.max(worstNs, clock.nowNs() - startNs - tick * TICK_NS);
        }
        String found = "%d ticks of 20 ms were at most %s ms late".formatted(TICKS, Words.number(worstNs / 1e6, 1));
        return worstNs <= MOST_LATE_NS
                ? Check.passed("timing", found)
                : Check.failed(
                        "timing",
                        found,
                        "stop other programs, check cooling and supply, or raise control.command_timeout");
    }

    /** Asks each part of a train. */
    public static List<Check> parts(Board.Source boards) {
        try (Board board = boards.open()) {
            return List.of(
                    part(
                            "wheel sensor",
                            () -> "the angle is " + new As5600(board).read().angle(),
                            "check its supply, SDA and SCL, and that its magnet is centred 0.5 to 3 mm from it"),
                    part(
                            "range sensor",
                            () -> range(board),
                            "check its supply, SDA and SCL, and that its pin 5 is grounded"),
                    part(
                            "stop button",
                            () -> released(board),
                            "release it, and check that its closed contact joins the pin to ground"));
        } catch (IOException e) {
            return List.of(Check.failed(
                    "board",
                    Objects.toString(e.getMessage()),
                    "stop whatever holds the pins, such as a run in progress"));
        }
    }

    @FunctionalInterface
    private interface Probe {
        String ask() throws DeviceFault;
    }

    private static Check part(String name, Probe probe, String remedy) {
        try {
            return Check.passed(name, probe.ask());
        } catch (DeviceFault | Pi4JException e) {
            return Check.failed(name, Objects.toString(e.getMessage()), remedy);
        }
    }

    private static String range(Board board) throws DeviceFault {
        TfLuna sensor = new TfLuna(board);
        sensor.measureM();
        board.clock().waitUntil(board.clock().nowNs() + MEASURE_NS);
        double rangeM = sensor.measureM();
        return Double.isNaN(rangeM)
                ? "it answers, and has no echo"
                : "it sees something at " + Words.number(rangeM, 2) + " m";
    }

    private static String released(Board board) throws DeviceFault {
        if (new StopButton(board).wasPressed()) {
            throw new DeviceFault("it is pressed, or its wire is broken");
        }
        return "it is released";
    }

    private static boolean isFree(InetSocketAddress address) {
        try {
            new DatagramSocket(address).close();
            return true;
        } catch (IOException taken) {
            return false;
        }
    }
}
