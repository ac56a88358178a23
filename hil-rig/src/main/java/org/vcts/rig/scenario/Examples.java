package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;

/** The scenarios that ship with the program. */
public final class Examples {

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

    /** Of a scenario, a study or a problem. */
    public static String text(String name) {
        return Shipped.ALL.stream()
                .filter(kind -> kind.names().contains(name))
                .findFirst()
                .orElseThrow(() -> new InputException("no example '" + name + "'; expected "
                        + Words.either(Shipped.ALL.stream()
                                .flatMap(kind -> kind.names().stream())
                                .toList())))
                .text(name);
    }
}
