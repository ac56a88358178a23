package org.vcts.rig.scenario;

import java.util.List;
import java.util.stream.IntStream;
import org.vcts.onboard.runtime.MissionCheck;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.wire.MotorData;

/** Reads one entry under {@code stock}. Forces default in proportion to mass, so a sparse entry is still a sound train. */
final class StockReader {
    private static final Measure BRAKE = MissionCheck.BRAKE;
    private static final Measure COEFFICIENT = Measure.size(Dimension.NUMBER);
    private static final double GUARANTEED_OVER_SERVICE = 1.25;
    private static final double MAX_OVER_GUARANTEED = 1.2;
    private static final double LONGEST_DEFAULT_LAG_S = 0.3;

    static final Measure DELAY = MissionCheck.DELAY;

    private StockReader() {}

    static Fleet read(String name, Section stock) {
        stock.allow(
                "file",
                "length",
                "mass",
                "rotating_mass_factor",
                "max_speed",
                "max_force",
                "max_power",
                "tractive_effort",
                "powered_share",
                "efficiency",
                "davis",
                "service_brake",
                "emergency_brake",
                "brake_delay",
                "brake_lag",
                "adjustable_brake",
                "compatibility",
                "motor",
                "seats");
        double lengthM = stock.quantity("length", Measure.between(Dimension.LENGTH, 0.001, 1e5), "120 m");
        double massKg = stock.quantity("mass", Measure.positive(Dimension.MASS).upTo(1e8), "200 t");
        double rotating = stock.quantity("rotating_mass_factor", Measure.between(Dimension.NUMBER, 1, 100), "1.08");
        double maxSpeedMps = stock.quantity("max_speed", Measure.between(Dimension.SPEED, 0.001, 200), "100 km/h");
        List<Stock.Effort> effort = stock.has("tractive_effort") ? effort(stock) : List.of();
        double peakN = effort.stream().mapToDouble(Stock.Effort::forceN).max().orElse(1.2 * massKg);
        double maxForceN = stock.quantity("max_force", Measure.positive(Dimension.FORCE), peakN);
        double maxPowerW = stock.quantity(
                "max_power",
                Measure.positive(Dimension.POWER),
                effort.isEmpty() ? 15 * massKg : maxForceN * maxSpeedMps);
        double poweredShare = stock.quantity(
                "powered_share", Measure.positive(Dimension.SHARE).upTo(1), "100 %");
        double efficiency =
                stock.quantity("efficiency", Measure.positive(Dimension.SHARE).upTo(1), "85 %");
        Section davis = stock.section("davis").allow("a", "b", "c", "error");
        Stock.Davis resistance = new Stock.Davis(
                davis.quantity("a", Measure.size(Dimension.FORCE), 0.0125 * massKg),
                davis.quantity("b", COEFFICIENT, 0.0002 * massKg),
                davis.quantity("c", COEFFICIENT, 0.00003 * massKg),
                davis.quantity("error", Measure.between(Dimension.SHARE, 0, 1), "0 %"));

        if (stock.peek("emergency_brake") instanceof Value.Scalar) {
            throw stock.error("emergency_brake", "expected two rates, such as {guaranteed: 1.0 m/s2, max: 1.2 m/s2}");
        }
        Value givenService = stock.peek("service_brake");
        double baseMps2 = givenService == null ? 0.8 : BRAKE.read(givenService, stock.pathOf("service_brake"));
        Section emergency = stock.section("emergency_brake").allow("guaranteed", "max");
        double guaranteedMps2 = emergency.quantity("guaranteed", BRAKE, GUARANTEED_OVER_SERVICE * baseMps2);
        double maxMps2 = emergency.quantity("max", BRAKE, MAX_OVER_GUARANTEED * guaranteedMps2);
        if (maxMps2 < guaranteedMps2) {
            throw emergency.error(
                    "max",
                    "expected at least the guaranteed rate, "
                            + BRAKE.dimension().format(guaranteedMps2));
        }
        double serviceMps2 = stock.quantity("service_brake", BRAKE, guaranteedMps2 / GUARANTEED_OVER_SERVICE);
        double delayS = stock.quantity("brake_delay", DELAY, "0.6 s");
        double lagS = stock.quantity("brake_lag", DELAY.upTo(delayS), Math.min(LONGEST_DEFAULT_LAG_S, delayS / 3));
        Stock data = new Stock(
                lengthM,
                massKg,
                rotating,
                maxSpeedMps,
                maxForceN,
                maxPowerW,
                effort,
                poweredShare,
                efficiency,
                resistance,
                serviceMps2,
                guaranteedMps2,
                maxMps2,
                delayS,
                lagS);
        return new Fleet(
                name,
                data,
                stock.text("compatibility", "standard"),
                stock.flag("adjustable_brake", false),
                stock.has("motor") ? motor(stock.section("motor")) : null,
                stock.optional("seats", COEFFICIENT));
    }

    private static MotorData motor(Section motor) {
        motor.allow("wheel_diameter", "full_speed", "dead_band", "time_constant", "delay");
        return MotorData.newBuilder()
                .setWheelDiameterM(motor.quantity("wheel_diameter", Measure.between(Dimension.LENGTH, 0.003, 2)))
                .setFullSpeedMps(motor.quantity("full_speed", Measure.between(Dimension.SPEED, 0.01, 200)))
                .setDeadBand(motor.quantity("dead_band", Measure.between(Dimension.SHARE, 0.001, 0.9)))
                .setTimeConstantS(motor.quantity("time_constant", Measure.between(Dimension.TIME, 0.02, 100)))
                .setDelayS(motor.quantity("delay", DELAY, "0 s"))
                .build();
    }

    private static List<Stock.Effort> effort(Section stock) {
        List<Row> rows = Row.table(stock, "tractive_effort", "[speed, force]");
        double[] speedsMps = Row.ascending(rows, Measure.size(Dimension.SPEED));
        return IntStream.range(0, rows.size())
                .mapToObj(row -> new Stock.Effort(speedsMps[row], rows.get(row).read(1, Measure.size(Dimension.FORCE))))
                .toList();
    }
}
