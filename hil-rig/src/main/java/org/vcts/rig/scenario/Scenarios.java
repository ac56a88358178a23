package org.vcts.rig.scenario;

import java.nio.file.Path;
import java.util.List;
import org.vcts.onboard.calibration.StockEntry;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.rig.importer.Imports;

/** Finds and reads what a command line names: a file, or else a shipped example. */
public final class Scenarios {
    /** A document before its defaults are filled in, since some follow from other keys. Its paths count from the folder. */
    public record Source(Value.Mapping document, Path folder, String name) {
        public Scenario with(List<String> overrides) {
            return new ScenarioReader(folder).read(Overrides.apply(document, overrides), name);
        }

        /** The document, with what its files say in place of their names. */
        public Value.Mapping withImports() {
            return new ScenarioReader(folder).withImports(document);
        }
    }

    private Scenarios() {}

    /** Reads a scenario, with each {@code KEY=VALUE} laid over it. */
    public static Scenario load(String name, List<String> overrides) {
        return source(name, overrides).with(List.of());
    }

    /** Reads the file once, for scenarios that differ from it in further keys. */
    public static Source source(String name, List<String> overrides) {
        return new Source(
                Overrides.apply(Shipped.SCENARIOS.document(name), overrides),
                Shipped.SCENARIOS.folderOf(name),
                shortName(name));
    }

    /** The keys {@code line} or {@code network}, and {@code stock}, of any document. */
    public static Railway railway(Value.Mapping document, Path folder) {
        return new ScenarioReader(folder).readRailway(document);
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
        Value.Mapping document = Shipped.SCENARIOS.document(name);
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
        Value.Mapping document = Shipped.SCENARIOS.document(name);
        return isScenario(document)
                ? load(name, List.of()).trains().get(0).stock()
                : StockReader.read(name, new Section(Imports.stock(document), ""))
                        .stock();
    }

    /** The name without folder and ending. */
    public static String shortName(String name) {
        Path file = Shipped.pathOf(name).getFileName();
        return file == null ? name : file.toString().replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }

    private static boolean isScenario(Value.Mapping document) {
        return document.get("format") instanceof Value.Scalar format
                && !format.text().equals(StockEntry.FORMAT);
    }
}
