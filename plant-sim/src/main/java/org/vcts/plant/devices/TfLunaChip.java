package org.vcts.plant.devices;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.vcts.plant.sensors.SensorError;

/** The registers of a TF-Luna range sensor in its I2C mode. */
final class TfLunaChip extends RegisterChip {
    static final int ADDRESS = 0x10;

    private static final int DISTANCE = 0x00;
    private static final int AMPLITUDE = 0x02;
    private static final int TEMPERATURE = 0x04;
    private static final int TIMESTAMP = 0x06;
    private static final int FIRST_SETTING = 0x20;
    private static final int REBOOT = 0x21;
    private static final int MODE = 0x23;
    private static final int TRIGGER = 0x24;
    private static final int ENABLE = 0x25;
    private static final int LAST_SETTING = 0x27;
    private static final int SIGNATURE = 0x3C;

    private static final double BLIND_M = 0.2;
    private static final double REACH_M = 8;
    private static final int LEAST_AMPLITUDE = 100;
    private static final int OVEREXPOSED = 0xFFFF;

    /** From a light target. It falls with the square of the distance, to the least that counts at the end of the reach. */
    private static final double AMPLITUDE_AT_1_M = LEAST_AMPLITUDE * REACH_M * REACH_M;

    private static final double NOISE_AT_LEAST_AMPLITUDE_M = 0.03;
    private static final double LEAST_NOISE_M = 0.005;
    private static final int ROOM_CENTIDEGREES = 3500;
    private static final long MEASURING_NS = 2_000_000;
    private static final long CONTINUOUS_EVERY_NS = 10_000_000;

    /** A read in continuous mode meets an update this often, and then gets half of it. */
    private static final double COLLISION_CHANCE = 0.02;

    private final LongSupplier clockNs;
    private final DoubleSupplier targetM;
    private final SplittableRandom random;
    private long measuredAtNs;
    private boolean pending;
    private double pendingM;

    /** The target is infinitely far if the beam meets nothing. */
    TfLunaChip(LongSupplier clockNs, DoubleSupplier targetM, SplittableRandom random) {
        this.clockNs = clockNs;
        this.targetM = targetM;
        this.random = random;
        powerOn();
    }

    void powerOn() {
        Arrays.fill(registers, (byte) 0);
        System.arraycopy("LUNA".getBytes(StandardCharsets.US_ASCII), 0, registers, SIGNATURE, 4);
        registers[ENABLE] = 1;
        pending = false;
    }

    @Override
    void refresh() {
        long nowNs = clockNs.getAsLong();
        if (registers[MODE] == 0 && registers[ENABLE] == 1) {
            publish(targetM.getAsDouble(), nowNs - nowNs % CONTINUOUS_EVERY_NS);
            registers[DISTANCE + 1] ^= (byte) (random.nextDouble() < COLLISION_CHANCE ? 1 : 0);
        } else if (pending && nowNs - measuredAtNs >= MEASURING_NS) {
            publish(pendingM, measuredAtNs);
            pending = false;
        }
    }

    @Override
    void write(int register, byte value) {
        if (register == REBOOT && value == 2) {
            powerOn();
        } else if (register == TRIGGER) {
            pending = value == 1 && registers[ENABLE] == 1;
            pendingM = targetM.getAsDouble();
            measuredAtNs = clockNs.getAsLong();
        } else if (register >= FIRST_SETTING && register <= LAST_SETTING) {
            registers[register] = value;
        }
    }

    private void publish(double trueM, long atNs) {
        int amplitude = (int) Math.min(OVEREXPOSED / 2.0, AMPLITUDE_AT_1_M / (trueM * trueM));
        double noiseM = Math.max(
                LEAST_NOISE_M,
                NOISE_AT_LEAST_AMPLITUDE_M * Math.sqrt((double) LEAST_AMPLITUDE / Math.max(1, amplitude)));
        // Three even draws make a bell with this deviation.
        double readM =
                trueM + noiseM * (SensorError.evenly(random) + SensorError.evenly(random) + SensorError.evenly(random));
        if (trueM < BLIND_M) {
            amplitude = random.nextBoolean() ? OVEREXPOSED : amplitude;
            readM = 1.25 * BLIND_M * random.nextDouble();
        }
        setWord(DISTANCE, amplitude < LEAST_AMPLITUDE ? 0 : (int) Math.round(100 * readM));
        setWord(AMPLITUDE, amplitude);
        setWord(TEMPERATURE, ROOM_CENTIDEGREES);
        setWord(TIMESTAMP, (int) (atNs / 1_000_000));
    }

    private void setWord(int register, int value) {
        registers[register] = (byte) value;
        registers[register + 1] = (byte) (value >> 8);
    }
}
