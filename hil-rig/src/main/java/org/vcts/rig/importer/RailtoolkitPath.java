package org.vcts.rig.importer;

import java.util.ArrayList;
import java.util.List;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;

/** A railtoolkit running path, in schema 2022.05 (rows) or 2024.07 (named values). Its last row marks its end. */
final class RailtoolkitPath {
    private static final String SECTIONS = "characteristic_sections";
    private static final Measure ANY = Measure.any(Dimension.NUMBER);

    private record Point(double positionM, double speedKmh, double resistancePermil, Location at) {}

    private RailtoolkitPath() {}

    static Value.Mapping translate(Value.Mapping document) {
        Section file = new Section(document, "");
        List<Section> paths = file.sections("paths");
        if (paths.size() != 1) {
            throw file.error("paths", "holds " + paths.size() + " paths; expected exactly one");
        }
        List<Point> points = points(paths.get(0));
        if (points.size() < 2) {
            throw paths.get(0).error(SECTIONS, "expected at least two rows, the start and the end of the path");
        }
        double originM = points.get(0).positionM();
        List<Value> limits = new ArrayList<>();
        List<Value> gradients = new ArrayList<>();
        for (int index = 0; index + 1 < points.size(); index++) {
            Point point = points.get(index);
            if (points.get(index + 1).positionM() <= point.positionM()) {
                throw new InputException(
                        points.get(index + 1).at(), SECTIONS, "out of order; expected positions that ascend");
            }
            Value position = ScenarioKeys.quantity(point.positionM() - originM, "m", point.at());
            if (index == 0 || point.speedKmh() != points.get(index - 1).speedKmh()) {
                limits.add(ScenarioKeys.row(position, ScenarioKeys.quantity(point.speedKmh(), "km/h", point.at())));
            }
            if (index == 0 || point.resistancePermil() != points.get(index - 1).resistancePermil()) {
                gradients.add(ScenarioKeys.row(
                        position, ScenarioKeys.quantity(point.resistancePermil(), "permil", point.at())));
            }
        }
        Point end = points.get(points.size() - 1);
        double lengthM = end.positionM() - originM;
        return new ScenarioKeys(document.at())
                .put("length", lengthM, "m")
                .put("speed_limits", limits)
                .put("gradients", gradients)
                .put(
                        "stops",
                        List.of(new ScenarioKeys(end.at())
                                .put("at", lengthM, "m")
                                .build()))
                .build();
    }

    private static List<Point> points(Section path) {
        List<Value> items = path.items(SECTIONS);
        if (items.isEmpty() || items.get(0) instanceof Value.Sequence) {
            return Row.table(path, SECTIONS, "[position, speed, resistance]").stream()
                    .map(row -> new Point(row.read(0, ANY), row.read(1, ANY), row.read(2, ANY), row.at()))
                    .toList();
        }
        List<Point> points = new ArrayList<>();
        for (Section named : path.sections(SECTIONS)) {
            Point before = points.isEmpty() ? null : points.get(points.size() - 1);
            points.add(new Point(
                    named.quantity("position", ANY),
                    before == null
                            ? named.quantity("speed", ANY)
                            : named.optional("speed", ANY).orElse(before.speedKmh()),
                    named.optional("resistance", ANY).orElse(before == null ? 0 : before.resistancePermil()),
                    items.get(points.size()).at()));
        }
        return points;
    }
}
