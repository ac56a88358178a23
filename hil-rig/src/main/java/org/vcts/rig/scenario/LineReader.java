package org.vcts.rig.scenario;

import java.util.ArrayList;
import java.util.List;
import org.vcts.plant.dynamics.Stock;
import org.vcts.rig.input.Dimension;
import org.vcts.rig.input.Measure;
import org.vcts.rig.input.Section;

/** Reads {@code line}. */
final class LineReader {
    private static final int MAX_BALISES = 1_000_000;

    private final TrackReader track;
    private final Line line;

    LineReader(Section section, double defaultLimitMps) {
        section.allow(
                "file",
                "length",
                "speed_limits",
                "gradients",
                "curves",
                "curve_resistance",
                "adhesion",
                "stops",
                "dwell",
                "balise_spacing",
                "scale");
        double lengthM =
                section.quantity("length", Measure.positive(Dimension.LENGTH).upTo(TrackReader.POSITION.max()));
        track = new TrackReader(section, defaultLimitMps);
        double dwellS = section.quantity("dwell", Measure.size(Dimension.TIME), "30 s");
        List<Stop> stops = new ArrayList<>();
        for (Section stop : section.sections("stops")) {
            stop.allow("name", "at", "dwell");
            String name = stop.text("name", "stop " + (stops.size() + 1));
            double atM = stop.quantity("at", Measure.between(Dimension.LENGTH, 0, lengthM));
            if (!stops.isEmpty() && atM <= stops.get(stops.size() - 1).atM()) {
                throw stop.error("at", "out of order; expected a position beyond the stop before");
            }
            stops.add(new Stop(name, atM, stop.quantity("dwell", Measure.size(Dimension.TIME), dwellS)));
        }
        Measure spacing = Measure.between(Dimension.LENGTH, lengthM / MAX_BALISES, TrackReader.POSITION.max());
        line = new Line(
                lengthM,
                track.track(),
                stops,
                section.quantity("balise_spacing", spacing, "500 m"),
                section.quantity("scale", Measure.between(Dimension.NUMBER, 1, 1000), "1"));
    }

    Line line() {
        return line;
    }

    void checkBrakes(String stockName, Stock stock) {
        track.checkBrakes(stockName, stock);
    }
}
