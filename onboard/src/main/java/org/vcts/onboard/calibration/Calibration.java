package org.vcts.onboard.calibration;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.proto.input.Words;
import org.vcts.proto.wire.MotorData;

/**
 * What a test run measured.
 *
 * @param fullSpeedMps at full duty; worked out, since the run stays below the speed that it was allowed
 * @param brakeMps2 the least that the brake gives, just before the train stands
 * @param topSpeedMps the fastest that the run went
 * @param misfitMps the root mean square of the speed that the fit leaves unexplained
 */
public record Calibration(
        double wheelDiameterM,
        double fullSpeedMps,
        double deadBand,
        double timeConstantS,
        double brakeMps2,
        double brakeDelayS,
        double topSpeedMps,
        double misfitMps,
        double distanceM) {

    /**
     * What the user knows beforehand.
     *
     * @param wheelDiameterM roughly, to keep the speed until it has been measured
     */
    public record Given(double markSpacingM, double wheelDiameterM, double speedMps) {}

    private static final double DUTY_STEP = 0.01;
    private static final double STEP_S = 0.1;
    private static final double MOST_STARTING_DUTY = 0.7;
    private static final double MOVING_TURNS = 0.02;
    private static final double STAIR_DUTY = 0.1;
    private static final double STAIR_S = 1.5;
    private static final double LONGEST_RUN_S = 3;
    private static final double LONGEST_STOP_S = 10;
    private static final double REST_S = 0.5;
    private static final int STOPS = 3;
    private static final int MARKS = 4;

    /** How far the wheel may be from the size that was given, and one spacing of marks from the next. */
    private static final double WHEEL_TOLERANCE = 0.3;

    private static final double SPACING_TOLERANCE = 0.03;

    /** Of the top speed. */
    private static final double MOST_MISFIT = 0.05;

    /** Runs the train forward by about ten metres. It stands again when this returns or throws. */
    public static Calibration measure(Board.Source boards, Given given) throws IOException {
        TestRun run;
        double startingDuty;
        double topDuty;
        int first;
        try (Board board = boards.open()) {
            run = new TestRun(board);
            startingDuty = startingDuty(run);
            stop(run);
            first = run.samples().size();
            topDuty = drive(run, startingDuty, given);
        }
        double turnM = turnM(run.marksTurns(), given);
        List<MotorFit.Sample> samples = run.samples().stream()
                .skip(first)
                .map(sample -> new MotorFit.Sample(sample.timeS(), sample.duty(), sample.turns() * turnM))
                .toList();
        double topMps = given.speedMps() * turnM / (Math.PI * given.wheelDiameterM());
        MotorFit.Result fit = MotorFit.of(samples, topMps / (topDuty - startingDuty), startingDuty);
        MotorData.Builder motor = fit.motor();
        if (!(fit.misfitMps() <= MOST_MISFIT * topMps && motor.getDeadBand() < 1)) {
            throw new DeviceFault(
                    "the train does not move as a DC motor would (%s m/s unexplained); check for slipping wheels, gradients and a loose magnet"
                            .formatted(Words.number(fit.misfitMps(), 3)));
        }
        double frictionMps2 =
                motor.getFullSpeedMps() * motor.getDeadBand() / (1 - motor.getDeadBand()) / motor.getTimeConstantS();
        return new Calibration(
                turnM / Math.PI,
                motor.getFullSpeedMps(),
                motor.getDeadBand(),
                motor.getTimeConstantS(),
                frictionMps2,
                motor.getDelayS(),
                Math.min(topMps, motor.getFullSpeedMps()),
                fit.misfitMps(),
                run.turns() * turnM);
    }

    private static double startingDuty(TestRun run) throws DeviceFault {
        for (double duty = 0; duty < MOST_STARTING_DUTY; duty += DUTY_STEP) {
            run.hold(duty, STEP_S, () -> false);
            if (run.turns() < -MOVING_TURNS) {
                throw new DeviceFault(
                        "the wheel turns backwards; change 'wheel_reversed' if the train ran forward, or else swap the motor's wires");
            }
            if (run.turns() > MOVING_TURNS) {
                return duty;
            }
        }
        throw new DeviceFault("the wheel does not turn at a duty of " + MOST_STARTING_DUTY
                + "; check the battery, the watchdog and the motor's wires");
    }

    /** Climbs a stair of duties, and then starts and stops sharply until enough marks have passed. Returns the top duty. */
    private static double drive(TestRun run, double startingDuty, Given given) throws DeviceFault {
        double turnM = Math.PI * given.wheelDiameterM();
        BooleanSupplier fast = () -> run.turnsPerS() * turnM >= given.speedMps();
        double duty = startingDuty;
        while (!fast.getAsBoolean() && duty < 1) {
            duty = Math.min(1, duty + STAIR_DUTY);
            run.hold(duty, STAIR_S, fast);
        }
        stop(run);
        double furthestM = (MARKS + 1) * given.markSpacingM() / (1 - WHEEL_TOLERANCE);
        for (int stops = 1;
                stops < STOPS || (run.marksTurns().size() < MARKS && run.turns() * turnM < furthestM);
                stops++) {
            double beforeTurns = run.turns();
            run.hold(duty, LONGEST_RUN_S, fast);
            stop(run);
            if (run.turns() - beforeTurns < MOVING_TURNS) {
                throw new DeviceFault("the train no longer moves; check that the track is clear");
            }
        }
        return duty;
    }

    private static void stop(TestRun run) throws DeviceFault {
        run.hold(0, LONGEST_STOP_S, () -> run.turnsPerS() < MOVING_TURNS);
        run.hold(0, REST_S, () -> false);
    }

    /** By the spacings that agree with the middle one, which passes over a missed mark and an extra one. */
    private static double turnM(List<Double> marksTurns, Given given) throws DeviceFault {
        double roughTurns = given.markSpacingM() / (Math.PI * given.wheelDiameterM());
        double[] spacings = IntStream.range(1, marksTurns.size())
                .mapToDouble(mark -> marksTurns.get(mark) - marksTurns.get(mark - 1))
                .filter(turns -> Math.abs(turns / roughTurns - 1) <= WHEEL_TOLERANCE)
                .sorted()
                .toArray();
        double[] agreeing = DoubleStream.of(spacings)
                .filter(turns -> Math.abs(turns / spacings[spacings.length / 2] - 1) <= SPACING_TOLERANCE)
                .toArray();
        if (agreeing.length < 2) {
            throw new DeviceFault(
                    "the hall switch saw %d marks, and too few of them %s m apart; check the switch, --spacing and --wheel"
                            .formatted(marksTurns.size(), Words.number(given.markSpacingM(), 3)));
        }
        return given.markSpacingM()
                * agreeing.length
                / DoubleStream.of(agreeing).sum();
    }
}
