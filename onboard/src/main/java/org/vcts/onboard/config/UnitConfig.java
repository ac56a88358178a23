package org.vcts.onboard.config;

import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.onboard.pi.RaspberryPi;
import org.vcts.proto.input.Documents;

/**
 * The configuration file of an onboard unit. Addresses are not looked up yet.
 *
 * @param metrics null for no endpoint
 */
public record UnitConfig(
        Path keys, InetSocketAddress listen, @Nullable InetSocketAddress metrics, Hardware hardware, Wiring wiring) {
    public static final String FORMAT = "vcts-onboard/1";
    public static final Path INSTALLED = Path.of("/etc/vcts/onboard.yaml");

    /** What is connected to the header. */
    public enum Hardware {
        NONE,
        /** A brake relay, a watchdog and lamps. */
        BENCH,
        /** A model train. */
        TRAIN
    }

    /** The given file, or else the installed one, or else a model train with the usual wiring. */
    public static UnitConfig find(@Nullable Path given) {
        return given != null || Files.exists(INSTALLED)
                ? UnitConfigReader.read(given == null ? INSTALLED : given)
                : UnitConfigReader.read(
                        Documents.parse("{format: " + FORMAT + ", hardware: train}", "the default"), INSTALLED);
    }

    public RaspberryPi pi() {
        return new RaspberryPi(wiring, hardware == Hardware.TRAIN);
    }
}
