package org.vcts.onboard.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.vcts.onboard.hardware.As5600;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.HBridge;
import org.vcts.onboard.hardware.HallSwitch;
import org.vcts.onboard.hardware.Heartbeat;
import org.vcts.onboard.hardware.StopButton;
import org.vcts.proto.link.Nanos;

/** Drives a train in open loop and logs its wheel. The heartbeat comes from this loop, so the watchdog guards it too. */
final class TestRun {
    private static final long SAMPLE_NS = 10_000_000;

    /** Speed is taken over this many samples. */
    private static final int SPEED_SAMPLES = 10;

    /** The most of a turn that may pass between two readings. */
    private static final double SURE_TURNS = 0.4;

    /** {@code turns} counts since the start. */
    record Sample(double timeS, double duty, double turns) {}

    private final HBridge bridge;
    private final Heartbeat heartbeat;
    private final As5600 wheel;
    private final HallSwitch hall;
    private final StopButton button;
    private final BoardClock clock;
    private final long startNs;
    private final List<Sample> samples = new ArrayList<>();
    private final List<Double> marksTurns = new ArrayList<>();
    private As5600.Reading reading;
    private double turns;
    private double enteredTurns = Double.NaN;

    TestRun(Board board) throws DeviceFault {
        bridge = new HBridge(board);
        heartbeat = new Heartbeat(board);
        wheel = new As5600(board);
        hall = new HallSwitch(board);
        button = new StopButton(board);
        clock = board.clock();
        reading = wheel.read();
        startNs = reading.atNs();
    }

    /** Keeps the duty for the time, or until the condition holds. */
    void hold(double duty, double timeS, BooleanSupplier done) throws DeviceFault {
        long untilNs = clock.nowNs() + Nanos.of(timeS);
        do {
            clock.waitUntil(reading.atNs() + SAMPLE_NS);
            if (button.wasPressed()) {
                throw new DeviceFault("the stop button is pressed");
            }
            readWheel();
            bridge.drive(duty);
            heartbeat.beat();
            samples.add(new Sample(Nanos.toSeconds(reading.atNs() - startNs), duty, turns));
        } while (clock.nowNs() - untilNs < 0 && !done.getAsBoolean());
    }

    List<Sample> samples() {
        return samples;
    }

    /** The middle of each pulse of the hall switch. */
    List<Double> marksTurns() {
        return marksTurns;
    }

    double turns() {
        return turns;
    }

    double turnsPerS() {
        if (samples.size() <= SPEED_SAMPLES) {
            return 0;
        }
        Sample from = samples.get(samples.size() - 1 - SPEED_SAMPLES);
        Sample to = samples.get(samples.size() - 1);
        return (to.turns() - from.turns()) / (to.timeS() - from.timeS());
    }

    private void readWheel() throws DeviceFault {
        As5600.Reading last = reading;
        reading = wheel.read();
        long elapsedNs = reading.atNs() - last.atNs();
        if (Math.abs(turnsPerS()) * Nanos.toSeconds(elapsedNs) > SURE_TURNS) {
            throw new DeviceFault(
                    "a reading of the wheel came too late to count its turns; free the machine, or lower --speed");
        }
        double stepTurns = (double) As5600.step(last.angle(), reading.angle()) / As5600.COUNTS_PER_TURN;
        for (HallSwitch.Edge edge; (edge = hall.next(reading.atNs())) != null; ) {
            double atTurns = turns + stepTurns * (edge.atNs() - last.atNs()) / elapsedNs;
            if (!edge.entering() && !Double.isNaN(enteredTurns)) {
                marksTurns.add((enteredTurns + atTurns) / 2);
            }
            enteredTurns = edge.entering() ? atTurns : Double.NaN;
        }
        turns += stepTurns;
    }
}
