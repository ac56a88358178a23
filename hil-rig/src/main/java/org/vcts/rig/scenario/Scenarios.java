package org.vcts.rig.scenario;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.vcts.onboard.calibration.StockEntry;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.rig.importer.Imports;

/** Finds and reads what a command line names: a file, or else a shipped example. */
public final class Scenarios {
    private Scenarios() {}

    /** Reads a scenario, with each {@code KEY=VALUE} laid over it. */
    public static Scenario load(String name, List<String> overrides) {
        return source(name).apply(overrides);
    }

    /** Reads the file once, and gives the scenario for each list of overrides. */
    public static Function<List<String>, Scenario> source(String name) {
        Path folder = isExample(name) ? null : pathOf(name).getParent();
        Value.Mapping document = document(name);
        return overrides -> new ScenarioReader(folder == null ? Path.of("") : folder)
                .read(Overrides.apply(document, overrides), shortName(name));
    }

    /** Reads a scenario from text. Paths in it are relative to the working folder. */
    public static Scenario parse(String text, String source, List<String> overrides) {
        return new ScenarioReader(Path.of(""))
                .read(Overrides.apply(Documents.parse(text, source), overrides), shortName(source));
    }

    /** Reads a self-contained document, such as a scenario as it was run. */
    public static Scenario of(Value.Mapping document) {
        return new ScenarioReader(Path.of("")).read(document, "scenario");
    }

    /** The line of a TTOBench or railtoolkit file, or the route and stops of a scenario's first train. */
    public static Line line(String name) {
        Value.Mapping document = document(name);
        if (isScenario(document)) {
            Journey journey = load(name, List.of()).trains().get(0).journey();
            return new Line(journey.endOfTrackM(), journey.track(), journey.stops());
        }
        Network.Section track = NetworkReader.readLine(new Section(Imports.line(document), ""), 1)
                .network()
                .track(1);
        return new Line(track.lengthM(), track.profile(), track.stops());
    }

    /** The train of a railtoolkit file, or the first of a scenario. */
    public static Stock stock(String name) {
        Value.Mapping document = document(name);
        return isScenario(document)
                ? load(name, List.of()).trains().get(0).stock()
                : StockReader.read(name, new Section(Imports.stock(document), ""))
                        .stock();
    }

    /** The name without folder and ending. */
    public static String shortName(String name) {
        Path file = pathOf(name).getFileName();
        return file == null ? name : file.toString().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    private static Value.Mapping document(String name) {
        if (isExample(name)) {
            return Documents.parse(Examples.text(name), name);
        }
        if (!Files.exists(pathOf(name))) {
            throw new InputException(
                    name + ": no such file; expected a file, or an example that 'vcts examples' lists");
        }
        return Documents.read(pathOf(name));
    }

    private static boolean isScenario(Value.Mapping document) {
        return document.get("format") instanceof Value.Scalar format
                && !format.text().equals(StockEntry.FORMAT);
    }

    private static boolean isExample(String name) {
        return Examples.NAMES.contains(name) && !Files.isRegularFile(pathOf(name));
    }

    private static Path pathOf(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InputException(name + ": not a path: " + e.getReason(), e);
        }
    }
}
