package org.vcts.rig.emulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.hardware.Wiring;
import org.vcts.plant.devices.Header;
import org.vcts.plant.devices.TrainElectronics;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.rig.body.Body;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/**
 * The emulated model trains of one run. They move on together, under one lock: with the bench in virtual time, and in real
 * time also whenever a driver touches a pin, since a Pi does not wait for the rig's tick.
 */
public final class EmulatedLayout implements Body.Maker, AutoCloseable {
    /** Often enough that a hall switch's edges come on time. */
    private static final long MOVE_EVERY_NS = 2_000_000;

    /** What Linux allows an I2C transfer. */
    private static final long BUS_TIMEOUT_NS = Nanos.of(1);

    private final Wiring wiring;
    private final List<EmulatedBody> bodies = new ArrayList<>();
    private final Thread mover = new Thread(this::keepMoving, "emulation");
    private volatile @Nullable LongSupplier realClockNs;
    private long shownAtNs = -1;

    public EmulatedLayout(Settings settings) {
        wiring = wiringFor(settings.control());
        mover.setDaemon(true);
    }

    /** The usual wiring, with a watchdog that suits the scenario. */
    static Wiring wiringFor(ControlTuning control) {
        double wantedS = Math.max(Wiring.USUAL.watchdogS(), 3 * control.getCycleS());
        return Wiring.USUAL.withWatchdog(Math.min(wantedS, control.getCommandTimeoutS() - control.getCycleS()));
    }

    /** The layout with all of a scenario's trains on it, for use without a bench. */
    public static EmulatedLayout of(Scenario scenario, List<Train> trains) {
        EmulatedLayout layout = new EmulatedLayout(scenario.settings());
        SplittableRandom random = new SplittableRandom(scenario.seed());
        trains.forEach(train -> layout.make(train, scenario.settings(), random.split()));
        return layout;
    }

    @Override
    public synchronized Body make(Train train, Settings settings, SplittableRandom random) {
        EmulatedBody body = new EmulatedBody(this, train, settings, wiring, random);
        bodies.add(body);
        return body;
    }

    /** A train's pins, on the layout's own clock. Waiting moves the trains on. */
    public Board boardInVirtualTime(int train) throws DeviceFault {
        TrainElectronics electronics = electronics(train);
        BoardClock clock = new BoardClock() {
            @Override
            public long nowNs() {
                return electronics.timeNs();
            }

            @Override
            public void waitUntil(long timeNs) {
                showAt(timeNs);
            }
        };
        return EmulatedBoard.on(electronics, wiring, clock);
    }

    /** From now on the trains follow this clock by themselves. */
    public void follow(LongSupplier clockNs) {
        realClockNs = clockNs;
        mover.start();
    }

    /** A train's pins for any thread. */
    public Header headerInRealTime(int train) {
        TrainElectronics electronics = electronics(train);
        return new Header() {
            @Override
            public Outcome transfer(int address, byte[] written, byte[] read) {
                Outcome outcome;
                synchronized (EmulatedLayout.this) {
                    catchUp();
                    outcome = electronics.transfer(address, written, read);
                }
                if (outcome == Outcome.TIMED_OUT) {
                    LockSupport.parkNanos(BUS_TIMEOUT_NS);
                }
                return outcome;
            }

            @Override
            public void drive(int pin, boolean high) {
                now(() -> electronics.drive(pin, high));
            }

            @Override
            public void pwm(int channel, double duty) {
                now(() -> electronics.pwm(channel, duty));
            }

            @Override
            public void listen(Listener listener) {
                now(() -> electronics.listen(listener));
            }
        };
    }

    public synchronized TrainElectronics electronics(int train) {
        return bodies.get(train).electronics();
    }

    @Override
    public void close() {
        mover.interrupt();
    }

    /** Moves on at least to this time, and has every body show the same instant. */
    synchronized void showAt(long timeNs) {
        if (timeNs != shownAtNs) {
            shownAtNs = timeNs;
            moveTo(timeNs);
            bodies.forEach(EmulatedBody::show);
        }
    }

    synchronized void now(Runnable action) {
        catchUp();
        action.run();
    }

    /** From the front of one train to whatever is ahead of it. */
    double gapAheadM(EmulatedBody body) {
        return bodies.stream()
                .filter(other -> !other.equals(body))
                .mapToDouble(body::gapToM)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private synchronized void catchUp() {
        LongSupplier clockNs = realClockNs;
        if (clockNs != null) {
            moveTo(clockNs.getAsLong());
        }
    }

    private void moveTo(long timeNs) {
        for (EmulatedBody body : bodies) {
            body.electronics().advanceTo(timeNs);
        }
    }

    private void keepMoving() {
        while (!Thread.currentThread().isInterrupted()) {
            catchUp();
            LockSupport.parkNanos(MOVE_EVERY_NS);
        }
    }
}
