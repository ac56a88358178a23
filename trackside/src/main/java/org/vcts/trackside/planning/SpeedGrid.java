package org.vcts.trackside.planning;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.proto.route.StepProfile;

/** A stage cut into equal steps, each run at constant acceleration, with the fastest speed at every node. */
final class SpeedGrid {
    private static final int LEAST_STEPS = 200;
    private static final int MOST_STEPS = 1500;
    /** Steps are about this share of the train's length, within the two counts. */
    private static final double STEP_LENGTHS = 0.08;
    /** A slow approach reaches its speed this long before it must brake. */
    private static final double APPROACH_S = 15;

    final Stage stage;
    final int steps;
    final double stepM;
    final double[] fastestMps;
    private final double[] gravityMps2;
    private final double[] gripMps2;
    private final double tractionShare;

    /** Throws {@link Impossible} if the train cannot climb the stage, or stop on it. */
    SpeedGrid(Problem.Train train, Stage stage, Style style, Driving driving) {
        this.stage = stage;
        Unit unit = stage.unit();
        steps = (int) Math.max(
                LEAST_STEPS, Math.min(MOST_STEPS, (stage.toM() - stage.fromM()) / (STEP_LENGTHS * unit.lengthM())));
        stepM = (stage.toM() - stage.fromM()) / steps;
        tractionShare = driving.tractionShare();
        gravityMps2 = IntStream.range(0, steps)
                .mapToDouble(step -> unit.gravityMps2(stage.path(), positionM(step) + stepM / 2))
                .toArray();
        gripMps2 = IntStream.range(0, steps)
                .mapToDouble(step -> unit.gripMps2(stage.path(), positionM(step + 1)))
                .toArray();
        fastestMps = capsMps(style, driving);
        for (int step = steps - 1; step >= 0; step--) {
            double brakeMps2 = driving.brakeMps2(unit, gravityMps2[step], gripMps2[step]);
            if (brakeMps2 <= 0) {
                throw new Impossible(
                        train, "braking", "cannot brake on the descent at " + Math.round(positionM(step)) + " m");
            }
            fastestMps[step] = Math.min(fastestMps[step], speedAfterMps(fastestMps[step + 1], brakeMps2));
        }
        fastestMps[0] = 0;
        for (int step = 0; step < steps; step++) {
            double poweredMps = poweredMps(step, fastestMps[step]);
            if (poweredMps == 0) {
                throw new Impossible(
                        train,
                        "traction",
                        "has too little traction for the climb at " + Math.round(positionM(step)) + " m");
            }
            fastestMps[step + 1] = Math.min(fastestMps[step + 1], poweredMps);
        }
    }

    double positionM(int node) {
        return node == steps ? stage.toM() : stage.fromM() + node * stepM;
    }

    /** At the step's end, under full traction. */
    double poweredMps(int step, double fromMps) {
        double roughMps = speedAfterMps(fromMps, spareMps2(step, fromMps));
        return speedAfterMps(fromMps, spareMps2(step, (fromMps + roughMps) / 2));
    }

    double coastedMps(int step, double fromMps) {
        return speedAfterMps(fromMps, -loadMps2(step, fromMps));
    }

    double timeS(double fromMps, double toMps) {
        return 2 * stepM / (fromMps + toMps);
    }

    /** Of traction at the wheel, for each kg of effective mass. Braking returns nothing. */
    double workJPerKg(int step, double fromMps, double toMps) {
        return Math.max(0, (toMps * toMps - fromMps * fromMps) / 2 + loadMps2(step, (fromMps + toMps) / 2) * stepM);
    }

    private double spareMps2(int step, double speedMps) {
        double spareMps2 = stage.unit().tractionMps2(speedMps, gripMps2[step]) - loadMps2(step, speedMps);
        return Math.min(spareMps2, tractionShare * spareMps2);
    }

    private double loadMps2(int step, double speedMps) {
        return gravityMps2[step] + stage.unit().resistanceMps2(speedMps);
    }

    private double speedAfterMps(double fromMps, double accelMps2) {
        return Math.sqrt(Math.max(0, fromMps * fromMps + 2 * accelMps2 * stepM));
    }

    private double[] capsMps(Style style, Driving driving) {
        StepProfile limits = driving.capsMps(stage.unit(), stage.path());
        double[] capsMps = IntStream.rangeClosed(0, steps)
                .mapToDouble(node -> limits.least(positionM(node) - stepM, positionM(node) + 0.999 * stepM))
                .toArray();
        double topMps = DoubleStream.of(capsMps).max().orElseThrow();
        // What is approached is the last points of the stage, or else its stop.
        double targetM = stage.path().crossings().stream()
                .mapToDouble(Problem.Crossing::atM)
                .filter(atM -> atM > stage.fromM() && atM < stage.toM())
                .max()
                .orElse(stage.toM());
        double slowMps = style.approach() * topMps;
        double slowFromM =
                targetM - slowMps * (APPROACH_S + slowMps / (2 * stage.unit().serviceBrakeMps2()));
        Arrays.setAll(
                capsMps,
                node -> Math.min(
                        capsMps[node],
                        Math.min(style.cruise() * topMps, positionM(node) >= slowFromM ? slowMps : topMps)));
        capsMps[steps] = stage.stops() ? 0 : capsMps[steps];
        return capsMps;
    }
}
