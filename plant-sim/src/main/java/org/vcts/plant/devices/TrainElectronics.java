package org.vcts.plant.devices;

import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.vcts.plant.dynamics.DcTrain;
import org.vcts.plant.sensors.SensorFaults;
import org.vcts.proto.route.StepProfile;

/**
 * Everything on a model train that is wired to its Pi, moved by the train itself. The bridge gets the PWM only while the
 * watchdog's output is high; otherwise it shorts the motor.
 */
public final class TrainElectronics implements Header {
    private static final long STEP_NS = 1_000_000;

    /** How the parts are wired and mounted. */
    public record Layout(
            int heartbeatPin,
            int stopPin,
            int hallPin,
            int pwmChannel,
            double watchdogS,
            double markLengthM,
            double hallBehindFrontM,
            double wheelDiameterM) {}

    private final DcTrain train;
    private final Layout layout;
    private final StepProfile overMark;
    private final As5600Chip wheel;
    private final TfLunaChip range;
    private final Monostable watchdog;
    private Listener listener = (pin, high) -> {};
    private SensorFaults sensorFaults = SensorFaults.NONE;
    private Set<PartFault> faults = Set.of();
    private long timeNs;
    private double pwmDuty;
    private double wheelM;
    private boolean hallHigh = true;
    private boolean watched;
    private int watchdogTrips;

    /** {@code marksM} ascend along the route, and {@code beamM} gives the distance that the range sensor would read. */
    public TrainElectronics(
            DcTrain train, Layout layout, double[] marksM, DoubleSupplier beamM, SplittableRandom random) {
        this.train = train;
        this.layout = layout;
        overMark = fieldsOf(marksM, layout.markLengthM());
        wheel = new As5600Chip(() -> wheelM / (Math.PI * layout.wheelDiameterM()), random.split());
        range = new TfLunaChip(
                () -> timeNs,
                () -> sensorFaults.rangeBlind()
                        ? Double.POSITIVE_INFINITY
                        : beamM.getAsDouble() + sensorFaults.rangeLieM(),
                random.split());
        watchdog = new Monostable(layout.watchdogS());
    }

    public DcTrain train() {
        return train;
    }

    public long timeNs() {
        return timeNs;
    }

    /** What the Pi puts out, whether or not the watchdog lets it through. */
    public double pwmDuty() {
        return pwmDuty;
    }

    public boolean watchdogBrakes() {
        return !watchdog.isHigh(timeNs);
    }

    /** How often the watchdog has cut in. */
    public int watchdogTrips() {
        return watchdogTrips;
    }

    public void setFaults(SensorFaults ofSensors, Set<PartFault> ofParts) {
        if (ofParts.contains(PartFault.RANGE_UNPLUGGED)) {
            range.powerOn();
        }
        boolean pressed = ofParts.contains(PartFault.STOP_BUTTON);
        if (pressed != faults.contains(PartFault.STOP_BUTTON)) {
            listener.level(layout.stopPin(), pressed);
        }
        // The button's second contact clears the watchdog, so it brakes with no software.
        watchdog.setCleared(pressed);
        wheel.setMagnetLost(ofParts.contains(PartFault.MAGNET_LOST));
        sensorFaults = ofSensors;
        faults = ofParts;
    }

    public void advanceTo(long untilNs) {
        while (timeNs < untilNs) {
            long stepNs = Math.min(STEP_NS, untilNs - timeNs);
            watchdogTrips += watched && watchdogBrakes() ? 1 : 0;
            watched = !watchdogBrakes();
            double beforeM = train.headM();
            train.step(timeNs, stepNs, watched ? pwmDuty : 0);
            timeNs += stepNs;
            wheelM += (train.headM() - beforeM) * (1 - sensorFaults.slip());
            boolean high =
                    sensorFaults.missesBalises() || overMark.valueAt(train.headM() - layout.hallBehindFrontM()) == 0;
            if (high != hallHigh) {
                hallHigh = high;
                listener.level(layout.hallPin(), high);
            }
        }
    }

    @Override
    public Outcome transfer(int address, byte[] written, byte[] read) {
        if (faults.contains(PartFault.I2C_STUCK)) {
            return Outcome.TIMED_OUT;
        }
        if (address == As5600Chip.ADDRESS) {
            wheel.transfer(written, read);
        } else if (address == TfLunaChip.ADDRESS && !faults.contains(PartFault.RANGE_UNPLUGGED)) {
            range.transfer(written, read);
        } else {
            return Outcome.NOT_ACKNOWLEDGED;
        }
        return Outcome.DONE;
    }

    @Override
    public void drive(int pin, boolean high) {
        if (pin == layout.heartbeatPin()) {
            watchdog.setInput(timeNs, high);
        }
    }

    @Override
    public void pwm(int channel, double duty) {
        if (channel == layout.pwmChannel()) {
            pwmDuty = duty;
        }
    }

    @Override
    public void listen(Listener newListener) {
        listener = newListener;
        listener.level(layout.hallPin(), hallHigh);
        listener.level(layout.stopPin(), faults.contains(PartFault.STOP_BUTTON));
    }

    /** 1 within a magnet's field and 0 elsewhere. Fields that touch are one. */
    private static StepProfile fieldsOf(double[] marksM, double lengthM) {
        TreeMap<Double, Double> steps = new TreeMap<>(Map.of(-Double.MAX_VALUE, 0.0));
        for (double markM : marksM) {
            steps.tailMap(markM - lengthM / 2).clear();
            steps.put(markM - lengthM / 2, 1.0);
            steps.put(markM + lengthM / 2, 0.0);
        }
        return new StepProfile(
                steps.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                steps.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
