package org.vcts.rig.study;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.rig.scenario.Railway;
import org.vcts.rig.scenario.Scenarios;
import org.vcts.rig.scenario.Signalling;

/** Reads a study's document, without its cases. */
final class StudyReader {
    private static final List<String> SCENARIO_KEYS =
            List.of("seed", "line", "network", "stock", "signalling", "blocks", "control", "sensors", "radio", "plant");
    private static final List<String> OWN_KEYS = List.of(
            "format",
            "name",
            "routes",
            "timetable",
            "calls",
            "convoy",
            "period",
            "turnaround",
            "buffer",
            "min_headway",
            "measured",
            "delay",
            "random_dwell",
            "calibrate",
            "cases");
    private static final Measure WAIT = Measure.size(Dimension.TIME).upTo(86_400);

    private StudyReader() {}

    static Study read(Value.Mapping document, Path folder, String defaultName) {
        Section root = new Section(document, "")
                .format(Study.FORMAT)
                .allow(Stream.concat(OWN_KEYS.stream(), SCENARIO_KEYS.stream()).toArray(String[]::new));
        Value.Mapping scenarioKeys = document.without(OWN_KEYS);
        Railway railway = Scenarios.railway(scenarioKeys, folder);
        boolean everywhere =
                root.choice("calls", List.of("timetable", "all"), "timetable").equals("all");
        List<Service> services = new TimetableReader(root, railway, everywhere).read(root, folder);
        boolean endless = root.peek("convoy") instanceof Value.Scalar given
                && given.text().equalsIgnoreCase("endless");
        Signalling signalling = Signalling.read(root);
        if (endless && signalling == Signalling.VIRTUAL_COUPLING && services.size() < 2) {
            throw root.error("convoy", "an endless convoy needs at least two trains in the timetable");
        }
        Section measured = root.section("measured").allow("from", "to");
        double shortestM = services.stream().mapToDouble(Service::lengthM).min().orElseThrow();
        double fromM = measured.quantity("from", Measure.between(Dimension.LENGTH, 0, 0.95 * shortestM), 0);
        return new Study(
                root.text("name", defaultName),
                scenarioKeys.with("stock", railway.stock()),
                railway,
                signalling,
                root.integer("seed", Long.MIN_VALUE, Long.MAX_VALUE, 1),
                services,
                endless ? Study.ENDLESS : (int) root.integer("convoy", 1, 1000, 2),
                root.quantity("period", Measure.positive(Dimension.TIME), "1 h"),
                root.quantity("turnaround", WAIT, "3 min"),
                root.quantity("buffer", WAIT, "0 s"),
                root.quantity("min_headway", WAIT, "0 s"),
                fromM,
                measured.optional("to", Measure.between(Dimension.LENGTH, fromM + 0.01 * shortestM, 1e9))
                        .orElse(Double.POSITIVE_INFINITY),
                root.has("delay") && !root.isNone("delay") ? delay(root.section("delay"), services.get(0)) : null,
                root.has("random_dwell") && !root.isNone("random_dwell")
                        ? randomDwell(root.section("random_dwell"))
                        : null);
    }

    private static Study.Delay delay(Section delay, Service first) {
        delay.allow("at", "for");
        List<String> stations =
                first.calls().stream().map(Service.Call::station).toList();
        if (stations.isEmpty()) {
            throw delay.error("at", "the first train calls nowhere; expected a station at which it can be held");
        }
        return new Study.Delay(delay.choice("at", stations, stations.get(0)), delay.quantity("for", WAIT));
    }

    private static Study.RandomDwell randomDwell(Section dwell) {
        dwell.allow("mean", "runs");
        return new Study.RandomDwell(dwell.quantity("mean", WAIT), (int) dwell.integer("runs", 1, 10_000, 3));
    }
}
