package org.vcts.rig.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;

/** The scenarios that ship with the program. */
public final class Examples {
    /** A jar cannot be listed portably, so the names stand here; a test keeps them in step with the folder. */
    public static final List<String> NAMES = List.of(
            "demo",
            "metro-convoy",
            "high-speed-convoy",
            "mixed-fleet",
            "brake-in-radio-outage",
            "ranging-convoy",
            "eight-units",
            "os1-plain-line",
            "os2-diverge",
            "os3-converge",
            "os4-converge-diverge",
            "slip-coach",
            "two-platforms",
            "leave-middle",
            "convoys-join",
            "loop-line",
            "brake-contract",
            "link-loss-recovery",
            "integrity-loss",
            "rbc-restart",
            "points-failure",
            "margin-terms",
            "miniature-oval");

    private Examples() {}

    public static String text(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException("no example '" + name + "'; expected " + Words.either(NAMES));
        }
        try (InputStream resource =
                Objects.requireNonNull(Examples.class.getResourceAsStream("examples/" + name + ".yaml"))) {
            return new String(resource.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
