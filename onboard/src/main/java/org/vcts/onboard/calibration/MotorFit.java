package org.vcts.onboard.calibration;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.vcts.proto.wire.MotorData;

/** Fits the motor's equation to a test run, by Gauss-Newton on the distance covered in each short stretch of time. */
final class MotorFit {
    /** The duty that was set at this instant, and how far the train had come. */
    record Sample(double timeS, double duty, double distanceM) {}

    /** {@code misfitMps} is the root mean square of the speed that the fit leaves unexplained. */
    record Result(MotorData.Builder motor, double misfitMps) {}

    private static final int SPEED_PER_DUTY = 0;
    private static final int DEAD_BAND = 1;
    private static final int TIME_CONSTANT = 2;
    private static final int DELAY = 3;

    /** The battery's resistance over the motor's. It is fitted only so that it does not spoil the rest. */
    private static final int SAG = 4;

    private static final int UNKNOWNS = 5;
    private static final int SAMPLES_PER_STRETCH = 10;
    private static final int ITERATIONS = 40;
    private static final int HALVINGS = 12;
    private static final double NUDGE = 1e-5;
    private static final double FIRST_TIME_CONSTANT_S = 0.5;
    private static final double FIRST_DELAY_S = 0.03;

    private final List<Sample> samples;

    private MotorFit(List<Sample> samples) {
        this.samples = samples;
    }

    /** The run starts at rest. The other two figures are first guesses. */
    static Result of(List<Sample> samples, double speedPerDutyMps, double deadBand) {
        MotorFit fit = new MotorFit(samples);
        double[] guess = {speedPerDutyMps, deadBand, FIRST_TIME_CONSTANT_S, FIRST_DELAY_S, 0};
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            guess = fit.improved(guess);
        }
        DMatrixRMaj left = fit.residualsMps(guess);
        return new Result(
                MotorData.newBuilder()
                        .setFullSpeedMps(guess[SPEED_PER_DUTY] * (1 - guess[DEAD_BAND]))
                        .setDeadBand(guess[DEAD_BAND])
                        .setTimeConstantS(guess[TIME_CONSTANT])
                        .setDelayS(guess[DELAY]),
                NormOps_DDRM.normF(left) / Math.sqrt(left.numRows));
    }

    private double[] improved(double[] guess) {
        DMatrixRMaj residuals = residualsMps(guess);
        DMatrixRMaj slopes = new DMatrixRMaj(residuals.numRows, UNKNOWNS);
        for (int unknown = 0; unknown < UNKNOWNS; unknown++) {
            double[] nudged = guess.clone();
            nudged[unknown] += NUDGE;
            DMatrixRMaj moved = residualsMps(nudged);
            for (int row = 0; row < residuals.numRows; row++) {
                slopes.set(row, unknown, (moved.get(row) - residuals.get(row)) / NUDGE);
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(UNKNOWNS, 1);
        boolean solved = CommonOps_DDRM.solve(slopes, residuals, step);
        for (int halving = 0; solved && halving < HALVINGS; halving++) {
            double[] tried = new double[UNKNOWNS];
            Arrays.setAll(tried, unknown -> Math.max(NUDGE, guess[unknown] - step.get(unknown)));
            if (NormOps_DDRM.normF(residualsMps(tried)) < NormOps_DDRM.normF(residuals)) {
                return tried;
            }
            CommonOps_DDRM.scale(0.5, step);
        }
        return guess;
    }

    private DMatrixRMaj residualsMps(double[] motor) {
        double[] modelM = distancesM(motor);
        DMatrixRMaj residuals = new DMatrixRMaj((samples.size() - 1) / SAMPLES_PER_STRETCH, 1);
        for (int row = 0; row < residuals.numRows; row++) {
            int from = row * SAMPLES_PER_STRETCH;
            int to = from + SAMPLES_PER_STRETCH;
            double measuredM = samples.get(to).distanceM() - samples.get(from).distanceM();
            residuals.set(
                    row,
                    (modelM[to] - modelM[from] - measuredM)
                            / (samples.get(to).timeS() - samples.get(from).timeS()));
        }
        return residuals;
    }

    /** Solves the equation exactly from each change of duty, or sample, to the next. */
    private double[] distancesM(double[] motor) {
        double[] distancesM = new double[samples.size()];

        double timeS = samples.get(0).timeS();
        double speedMps = 0;
        double duty = 0;
        int acting = 0;
        for (int index = 1; index < samples.size(); index++) {
            distancesM[index] = distancesM[index - 1];
            while (timeS < samples.get(index).timeS()) {
                while (samples.get(acting).timeS() + motor[DELAY] <= timeS) {
                    duty = samples.get(acting++).duty();
                }
                double untilS =
                        Math.min(samples.get(index).timeS(), samples.get(acting).timeS() + motor[DELAY]);
                double resistance = 1 + motor[SAG] * duty * duty;
                double tauS = motor[TIME_CONSTANT] * resistance;
                double endMps = motor[SPEED_PER_DUTY] * (duty - motor[DEAD_BAND] * resistance);
                double movingS =
                        Math.min(untilS - timeS, endMps < 0 ? tauS * Math.log1p(-speedMps / endMps) : Double.MAX_VALUE);
                double nextMps = Math.max(0, endMps + (speedMps - endMps) * Math.exp(-movingS / tauS));
                distancesM[index] += endMps * movingS + tauS * (speedMps - nextMps);
                speedMps = nextMps;
                timeS = untilS;
            }
        }
        return distancesM;
    }
}
