package org.vcts.rig.importer;

import java.util.ArrayList;
import java.util.List;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;

/** A line of the TTOBench library. Its files name their own units. */
final class TtoBenchLine {
    private static final Measure ANY = Measure.any(Dimension.NUMBER);

    private TtoBenchLine() {}

    static Value.Mapping translate(Value.Mapping document) {
        Section file = new Section(document, "");
        Section stops = file.section("stops");
        String unit = unit(stops, "unit", Dimension.LENGTH);
        List<Value> positions = stops.items("values");
        if (positions.size() < 2) {
            throw stops.error("values", "expected at least two stops, the start and the end of the line");
        }
        List<Value> served = new ArrayList<>();
        double lastPosition = 0;
        for (Value position : positions) {
            lastPosition = ANY.read(position, stops.pathOf("values"));
            // The stop at 0 is where the journey begins.
            if (lastPosition != 0) {
                served.add(new ScenarioKeys(position.at())
                        .put("at", lastPosition, unit)
                        .build());
            }
        }
        ScenarioKeys line = new ScenarioKeys(document.at())
                .put("length", lastPosition, unit)
                .put("stops", served)
                .put("speed_limits", steps(file.section("speed limits"), "velocity", Dimension.SPEED));
        if (file.has("gradients")) {
            line.put("gradients", steps(file.section("gradients"), "slope", Dimension.SHARE));
        }
        if (file.has("curvatures")) {
            line.put("curves", curves(file.section("curvatures")));
        }
        return line.build();
    }

    private static List<Value> steps(Section table, String column, Dimension dimension) {
        String positionUnit = unit(table.section("units"), "position", Dimension.LENGTH);
        String valueUnit = unit(table.section("units"), column, dimension);
        return rows(table, "[position, " + column + "]").stream()
                .map(row -> ScenarioKeys.row(
                        ScenarioKeys.quantity(row.read(0, ANY), positionUnit, row.at()),
                        ScenarioKeys.quantity(row.read(1, ANY), valueUnit, row.at())))
                .toList();
    }

    /** Curvature is linear along a transition, so each section gets the radius of its mean curvature. */
    private static List<Value> curves(Section table) {
        Section units = table.section("units");
        String positionUnit = unit(units, "position", Dimension.LENGTH);
        String startUnit = unit(units, "radius at start", Dimension.LENGTH);
        String endUnit = unit(units, "radius at end", Dimension.LENGTH);
        List<Value> curves = new ArrayList<>();
        for (Row row : rows(table, "[position, radius at start, radius at end]")) {
            double start = curvaturePerM(row, 1, startUnit);
            double end = curvaturePerM(row, 2, endUnit);
            double sum = Math.abs(start) + Math.abs(end);
            // A reverse curve passes through straight track on the way.
            double mean = start * end < 0 ? (start * start + end * end) / (2 * sum) : sum / 2;
            Value radius = mean == 0
                    ? new Value.Scalar("straight", row.at())
                    : ScenarioKeys.quantity(Math.rint(1000 / mean) / 1000, "m", row.at());
            curves.add(ScenarioKeys.row(ScenarioKeys.quantity(row.read(0, ANY), positionUnit, row.at()), radius));
        }
        return curves;
    }

    private static double curvaturePerM(Row row, int column, String unit) {
        if (row.text(column).matches("(?i)-?inf(inity)?")) {
            return 0;
        }
        double radiusM =
                row.read(column, ANY) * Dimension.LENGTH.parse("1 " + unit).orElseThrow();
        if (radiusM == 0) {
            throw row.error("a radius of 0; expected a radius, or \"infinity\" for straight track");
        }
        return 1 / radiusM;
    }

    private static List<Row> rows(Section table, String shape) {
        List<Row> rows = Row.table(table, "values", shape);
        if (rows.isEmpty()) {
            throw table.error("values", "missing; expected rows " + shape);
        }
        return rows;
    }

    private static String unit(Section units, String key, Dimension dimension) {
        String unit = units.text(key);
        if (dimension.parse("1 " + unit).isEmpty()) {
            throw units.error(key, "'" + unit + "' is unknown; expected " + dimension.describe());
        }
        return unit;
    }
}
