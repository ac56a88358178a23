package org.vcts.rig.importer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Row;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Words;

/**
 * A railtoolkit train, summed over its formation. Its resistance formulas are quadratic in speed, so they become Davis
 * terms exactly.
 */
final class RailtoolkitTrain {
    private static final Measure POSITIVE = Measure.positive(Dimension.NUMBER);
    private static final Measure SIZE = Measure.size(Dimension.NUMBER);
    private static final List<String> TYPES = List.of("traction unit", "multiple unit", "passenger", "freight");
    private static final double REFERENCE_MPS = 100 / 3.6;
    private static final double HEADWIND_MPS = 15 / 3.6;
    private static final double PASSENGER_BRAKE_MPS2 = 0.375;
    private static final double FREIGHT_BRAKE_MPS2 = 0.225;

    private final List<List<Stock.Effort>> efforts = new ArrayList<>();
    private double lengthM;
    private double emptyT;
    private double loadedT;
    private double drivenT;
    private double rotatingT;
    private double maxSpeedKmh = Double.POSITIVE_INFINITY;
    private double givenBrakeMps2 = Double.POSITIVE_INFINITY;
    private boolean freight;
    private double davisA;
    private double davisB;
    private double davisC;

    private RailtoolkitTrain() {}

    static Value.Mapping translate(Value.Mapping document) {
        Section file = new Section(document, "");
        Map<String, Section> vehicles = new LinkedHashMap<>();
        file.sections("vehicles").forEach(vehicle -> vehicles.put(vehicle.text("id"), vehicle));
        List<Section> trains = file.sections("trains");
        if (trains.size() != 1) {
            throw file.error("trains", "holds " + trains.size() + " trains; expected exactly one, with a formation");
        }
        RailtoolkitTrain train = new RailtoolkitTrain();
        for (Value id : trains.get(0).items("formation")) {
            Section vehicle = id instanceof Value.Scalar name ? vehicles.get(name.text()) : null;
            if (vehicle == null) {
                throw new InputException(
                        id.at(), "trains[0].formation", "unknown vehicle; expected " + Words.either(vehicles.keySet()));
            }
            train.add(vehicle);
        }
        if (train.efforts.isEmpty()) {
            throw trains.get(0).error("formation", "has no traction; expected a traction unit or a multiple unit");
        }
        return train.toKeys(document.at());
    }

    private void add(Section vehicle) {
        String type = vehicle.choice("vehicle_type", TYPES, null);
        boolean powered = type.endsWith("unit");
        double massT = vehicle.quantity("mass", POSITIVE);
        double fullT = massT + vehicle.optional("load_limit", SIZE).orElse(0);
        double base = vehicle.optional("base_resistance", SIZE).orElse(0);
        double rolling = vehicle.optional("rolling_resistance", SIZE).orElse(0);
        double air = vehicle.optional("air_resistance", SIZE).orElse(0);
        lengthM += vehicle.quantity("length", POSITIVE);
        emptyT += massT;
        loadedT += fullT;
        rotatingT += massT * vehicle.optional("rotation_mass", POSITIVE).orElse(powered ? 1.09 : 1.06);
        maxSpeedKmh =
                Math.min(maxSpeedKmh, vehicle.optional("speed_limit", POSITIVE).orElse(maxSpeedKmh));
        OptionalDouble braking = vehicle.optional("a_braking", Measure.any(Dimension.NUMBER));
        givenBrakeMps2 = Math.min(givenBrakeMps2, Math.abs(braking.orElse(givenBrakeMps2)));
        // Tonnes times permil times g is newtons.
        double g = Stock.GRAVITY_MPS2;
        if (powered) {
            double onDrivenT =
                    vehicle.optional("mass_traction", POSITIVE.upTo(fullT)).orElse(massT);
            drivenT += onDrivenT;
            davisA += g * (base * onDrivenT + rolling * Math.max(0, massT - onDrivenT));
            addAir(g * air * massT, HEADWIND_MPS);
            efforts.add(effortOf(vehicle));
        } else if (type.equals("passenger")) {
            davisA += g * base * fullT;
            davisB += g * rolling * fullT / REFERENCE_MPS;
            addAir(g * air * fullT, HEADWIND_MPS);
        } else {
            freight = true;
            davisA += g * base * fullT;
            addAir(g * air * fullT, 0);
        }
    }

    /** Adds force ((v + headwind) / reference)^2. */
    private void addAir(double forceN, double headwindMps) {
        double factor = forceN / (REFERENCE_MPS * REFERENCE_MPS);
        davisA += factor * headwindMps * headwindMps;
        davisB += factor * 2 * headwindMps;
        davisC += factor;
    }

    /** Speeds stay in km/h, as the file has them. */
    private static List<Stock.Effort> effortOf(Section vehicle) {
        List<Row> rows = Row.table(vehicle, "tractive_effort", "[speed, force]");
        if (rows.isEmpty()) {
            throw vehicle.error("tractive_effort", "missing; expected rows [speed, force]");
        }
        double[] speeds = Row.ascending(rows, SIZE);
        return IntStream.range(0, speeds.length)
                .mapToObj(row -> new Stock.Effort(speeds[row], rows.get(row).read(1, SIZE)))
                .toList();
    }

    private Value.Mapping toKeys(Location at) {
        double[] speedsKmh = efforts.stream()
                .flatMap(List::stream)
                .mapToDouble(Stock.Effort::speedMps)
                .sorted()
                .distinct()
                .toArray();
        List<Value> table = new ArrayList<>();
        for (double speedKmh : speedsKmh) {
            double forceN = efforts.stream()
                    .mapToDouble(effort -> Stock.Effort.interpolateN(effort, speedKmh))
                    .sum();
            table.add(ScenarioKeys.row(
                    ScenarioKeys.quantity(speedKmh, "km/h", at), ScenarioKeys.quantity(forceN, "N", at)));
        }
        double defaultBrakeMps2 = freight ? FREIGHT_BRAKE_MPS2 : PASSENGER_BRAKE_MPS2;
        return new ScenarioKeys(at)
                .put("length", lengthM, "m")
                .put("mass", loadedT, "t")
                .put("rotating_mass_factor", rotatingT / emptyT, "")
                .put("max_speed", Double.isFinite(maxSpeedKmh) ? maxSpeedKmh : speedsKmh[speedsKmh.length - 1], "km/h")
                .put("tractive_effort", table)
                .put("powered_share", drivenT / loadedT, "")
                .put(
                        "davis",
                        new ScenarioKeys(at)
                                .put("a", davisA, "")
                                .put("b", davisB, "")
                                .put("c", davisC, "")
                                .build())
                .put("service_brake", Double.isFinite(givenBrakeMps2) ? givenBrakeMps2 : defaultBrakeMps2, "m/s2")
                .build();
    }
}
