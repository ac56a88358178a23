package org.vcts.rig.scenario;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Words;
import org.vcts.proto.route.StepProfile;

/** Reads the profiles of one track, and checks that a train can be braked on them. */
final class TrackReader {
    static final Measure POSITION = Measure.between(Dimension.LENGTH, -1e7, 1e7);

    private static final Measure GRADIENT = Measure.between(Dimension.SHARE, -0.5, 0.5);
    private static final Measure ADHESION = Measure.between(Dimension.SHARE, 0.001, 2);

    private final Section section;
    private final Track track;

    /** With no limit given, {@code defaultLimitMps} holds throughout. */
    TrackReader(Section section, double defaultLimitMps) {
        this.section = section;
        Measure speed = Measure.between(Dimension.SPEED, 0.001, 1000);
        StepProfile limits =
                steps("speed_limits", "speed", Dimension.SPEED.format(defaultLimitMps), row -> row.read(1, speed));
        StepProfile gradients = steps("gradients", "gradient", "0 permil", row -> row.read(1, GRADIENT));
        double curveM = section.quantity("curve_resistance", Measure.size(Dimension.LENGTH), "0.7 m");
        StepProfile curves = steps("curves", "radius", "straight", row -> curveM * curvaturePerM(row));
        track = new Track(
                limits,
                gradients,
                curves,
                steps("adhesion", "coefficient", "0.4", row -> row.read(1, ADHESION)),
                steps("curves", "radius", "straight", row -> curvaturePerM(row)));
    }

    Track track() {
        return track;
    }

    /** The service brake must slow the train on every descent, and the emergency brake hold it on every climb. */
    void checkBrakes(String stockName, Stock stock) {
        StepProfile gradient = track.gradient();
        StepProfile adhesion = track.adhesion();
        double[] changesM = DoubleStream.concat(
                        IntStream.range(0, gradient.size()).mapToDouble(gradient::fromM),
                        IntStream.range(0, adhesion.size()).mapToDouble(adhesion::fromM))
                .flatMap(changeM -> DoubleStream.of(changeM, changeM + stock.lengthM()))
                .sorted()
                .toArray();
        for (double headM : changesM) {
            double gravityMps2 = track.gravityMps2(stock, headM);
            double brakeMps2 = gravityMps2 < 0
                    ? Math.min(stock.serviceBrakeMps2(), stock.guaranteedBrakeMps2())
                    : stock.guaranteedBrakeMps2();
            brakeMps2 = Math.min(brakeMps2, stock.weightMps2() * adhesion.least(headM - stock.lengthM(), headM));
            if (Math.abs(gravityMps2) >= brakeMps2) {
                int step = gradient.stepAt(headM - stock.lengthM() / 2);
                String problem =
                        "the brakes of stock '%s' cannot hold it on %s permil at %s m; expected less than %s permil, or stronger brakes"
                                .formatted(
                                        stockName,
                                        Words.number(1000 * gravityMps2 / stock.weightMps2(), 1),
                                        Words.number(gradient.fromM(step), 1),
                                        Words.number(1000 * brakeMps2 / stock.weightMps2(), 1));
                throw section.peek("gradients") instanceof Value.Sequence rows
                        ? new InputException(
                                rows.items().get(step).at(), section.pathOf("gradients") + "[" + step + "]", problem)
                        : section.error("gradients", problem);
            }
        }
    }

    private static double curvaturePerM(Row row) {
        if (row.text(1).equalsIgnoreCase("straight")) {
            return 0;
        }
        double radiusM = Math.abs(row.read(1, Measure.any(Dimension.LENGTH)));
        if (radiusM == 0) {
            throw row.error("a radius of 0; expected a radius, or 'straight'");
        }
        return 1 / radiusM;
    }

    /** A list of rows, or one value for the whole track. */
    private StepProfile steps(String key, String column, String fallback, ToDoubleFunction<Row> valueOf) {
        Value given = section.peek(key);
        if (given == null
                || given instanceof Value.Scalar
                || (given instanceof Value.Sequence list && list.items().isEmpty())) {
            Value only = given instanceof Value.Scalar ? given : section.scalar(fallback);
            List<Value> cells = List.of(section.scalar("0 m"), only);
            section.note(key, new Value.Sequence(List.of(new Value.Sequence(cells, only.at())), only.at()));
            return StepProfile.constant(valueOf.applyAsDouble(new Row(cells, only.at(), section.pathOf(key))));
        }
        List<Row> rows = Row.table(section, key, "[position, " + column + "]");
        double[] fromM = Row.ascending(rows, POSITION);
        if (fromM[0] > 0) {
            throw rows.get(0).error("nothing is given for the start of the line; expected the first row at 0 m");
        }
        return new StepProfile(fromM, rows.stream().mapToDouble(valueOf).toArray());
    }
}
