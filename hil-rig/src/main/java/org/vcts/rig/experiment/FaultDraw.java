package org.vcts.rig.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.sensors.SensorError;
import org.vcts.proto.input.Words;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/**
 * Draws the errors and faults of one run of a campaign, as overrides and events in a scenario's own words. Errors stay
 * within the declared bounds and every fault heals, so a run that fails shows a fault of the product, or a scenario that
 * breaks its own declarations.
 */
final class FaultDraw {
    private static final int MOST_EPISODES = 3;
    /** The share of faults that come near each change of a coupling, and near any. */
    private static final double NEAR_EACH_CHANGE = 0.06;

    private static final double NEAR_MANOEUVRE = 0.5;
    private static final double MANOEUVRE_WINDOW_S = 25;
    private static final double CLOCK_DRIFT = 0.001;

    private final Scenario base;
    private final Summary baseline;
    private final SplittableRandom random;
    /** The follower against which the errors conspire, and whose leader brakes. */
    private final int focus;

    private final List<String> events = new ArrayList<>();

    /** The baseline is the scenario's own run, which shows when its manoeuvres happen. */
    FaultDraw(Scenario base, Summary baseline, SplittableRandom random) {
        this.base = base;
        this.baseline = baseline;
        this.random = random;
        List<Integer> followers = IntStream.range(0, base.trains().size())
                .filter(train -> !base.leadersOf(train).isEmpty())
                .boxed()
                .toList();
        focus = followers.isEmpty() ? random.nextInt(base.trains().size()) : pick(followers);
    }

    /** Half of all runs have every error at the bound that makes a gap look larger; a quarter at either bound. */
    List<String> errors() {
        List<String> overrides = new ArrayList<>();
        double kind = random.nextDouble();

        SensorBounds bounds = base.settings().sensors();
        for (int index = 0; index < base.trains().size(); index++) {
            Train train = base.trains().get(index);
            Stock stock = train.stock();
            Actual actual = train.actual();
            int asLeader = (index - focus) % 2 == 0 ? -1 : 1;
            DoubleSupplier side =
                    () -> kind < 0.5 ? asLeader : kind < 0.75 ? 2 * random.nextInt(2) - 1 : SensorError.evenly(random);
            String key = "trains." + index + ".actual.";
            // What the scenario itself fixes stays, also where it breaks a bound.
            BiConsumer<OptionalDouble, String> unlessFixed =
                    (fixed, override) -> overrides.addAll(fixed.isPresent() ? List.of() : List.of(key + override));
            unlessFixed.accept(actual.clockDrift(), "clock_drift=" + CLOCK_DRIFT * (random.nextInt(3) - 1));
            if (kind >= 0.9) {
                continue;
            }
            double spanMps2 = stock.maxBrakeMps2() - stock.guaranteedBrakeMps2();
            double brakeMps2 = Math.min(
                    stock.maxBrakeMps2(), stock.guaranteedBrakeMps2() + spanMps2 * (1 + side.getAsDouble()) / 2);
            unlessFixed.accept(actual.emergencyBrakeMps2(), "emergency_brake=" + brakeMps2);
            unlessFixed.accept(
                    actual.brakeDelayS(), "brake_delay=" + stock.brakeDelayS() * (1 - side.getAsDouble()) / 2);
            unlessFixed.accept(
                    actual.positionBiasM(), "position_bias=" + bounds.getPositionErrorM() * side.getAsDouble());
            unlessFixed.accept(
                    actual.odometryBias(), "odometry_bias=" + bounds.getOdometryError() * side.getAsDouble());
            unlessFixed.accept(actual.speedBiasMps(), "speed_bias=" + bounds.getSpeedErrorMps() * side.getAsDouble());
            if (bounds.getRangeMaxM() > 0) {
                unlessFixed.accept(actual.rangeBiasM(), "range_bias=" + -bounds.getRangeErrorM() * side.getAsDouble());
            }
        }
        return overrides;
    }

    List<String> events() {
        for (int episodes = 1 + random.nextInt(MOST_EPISODES); episodes > 0; episodes--) {
            episode(moment());
        }
        return events;
    }

    private double moment() {
        List<Summary.Change> changes = baseline.timeline();
        if (random.nextDouble() < Math.min(NEAR_MANOEUVRE, NEAR_EACH_CHANGE * changes.size())) {
            return Math.abs(pick(changes).timeS() + MANOEUVRE_WINDOW_S * SensorError.evenly(random));
        }
        return baseline.simulatedS() * random.nextDouble();
    }

    private void episode(double atS) {
        int train = random.nextInt(base.trains().size());
        List<Integer> leaders = base.leadersOf(focus);
        String who = "train: " + quoted(base.trains().get(train).id());
        switch (random.nextInt(20)) {
            case 0, 1, 2, 3, 4, 5, 6 -> {
                add(
                        atS,
                        "emergency-brake, train: "
                                + quoted(base.trains()
                                        .get(leaders.isEmpty() ? train : pick(leaders))
                                        .id()),
                        1,
                        60);
                // The worst case needs the follower to be deaf, or dead, at that very instant.
                switch (random.nextInt(5)) {
                    case 0, 1, 2 -> add(atS, "radio-outage, link: " + pick(List.of("t2t", "all")), 1, 40);
                    case 3 ->
                        add(
                                atS + 0.3 * random.nextDouble(),
                                "controller-freeze, train: "
                                        + quoted(base.trains().get(focus).id()),
                                0.2,
                                5);
                    default -> {}
                }
            }
            case 7, 8, 9 ->
                add(
                        atS,
                        "radio-outage, link: %s, %s, direction: %s"
                                .formatted(link(), who, pick(List.of("both", "sent", "received"))),
                        0.1,
                        60);
            case 10, 11, 12 -> add(atS, noise(), 2, 90);
            case 13, 14 -> add(atS, pick(List.of("controller-restart, ", "controller-freeze, ")) + who, 0.05, 20);
            case 15 -> add(atS, "rbc-restart", 0.5, 40);
            case 16 -> add(atS, "integrity-loss, " + who, 1, 60);
            case 17 -> add(atS, "wheel-slide, " + who, 0.2, 3);
            case 18 -> add(atS, pick(List.of("balise-missed, ", "range-blind, ")) + who, 2, 60);
            default ->
                add(
                        atS,
                        base.network().points().isEmpty()
                                ? "emergency-stop, " + who
                                : "points-failure, points: "
                                        + quoted(pick(base.network().points()).name()),
                        5,
                        90);
        }
    }

    private String noise() {
        return "radio-noise, link: %s, loss: %s, burst: %d, jitter: %s, duplication: %s, corruption: %s"
                .formatted(
                        link(),
                        pick(List.of("0", "10 %", "30 %", "60 %")),
                        pick(List.of(1, 3, 10)),
                        pick(List.of("0", "50 ms", "300 ms", "2 s")),
                        pick(List.of("0", "30 %")),
                        pick(List.of("0", "20 %")));
    }

    private String link() {
        return pick(List.of("t2t", "t2t", "t2g", "all"));
    }

    /** The duration is drawn evenly in its logarithm, so short faults are as common as long ones. */
    private void add(double atS, String action, double shortestS, double longestS) {
        double forS = shortestS * StrictMath.pow(longestS / shortestS, random.nextDouble());
        events.add("{at: %s s, do: %s, for: %s s}".formatted(Words.number(atS, 2), action, Words.number(forS, 2)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String quoted(String name) {
        return "'" + name.replace("'", "''") + "'";
    }
}
