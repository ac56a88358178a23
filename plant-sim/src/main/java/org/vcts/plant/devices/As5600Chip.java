package org.vcts.plant.devices;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.vcts.plant.sensors.SensorError;

/** The registers of an AS5600 angle sensor, with a magnet that is a little off its axis. */
final class As5600Chip extends RegisterChip {
    static final int ADDRESS = 0x36;

    private static final int COUNTS = 4096;
    private static final int LAST_SETTING = 0x08;
    private static final int STATUS = 0x0B;
    private static final int RAW_ANGLE = 0x0C;
    private static final int ANGLE = 0x0E;
    private static final int GAIN = 0x1A;
    private static final int MAGNITUDE = 0x1B;
    private static final int BURN = 0xFF;
    private static final byte MAGNET_DETECTED = 0x20;
    private static final byte TOO_WEAK = 0x10;

    /** Bits of the status that mean nothing, and that a driver must mask. */
    private static final byte UNDEFINED = 0x47;

    private static final double ECCENTRICITY_TURNS = 0.7 / 360;
    private static final double NOISE_COUNTS = 1;

    private final DoubleSupplier turns;
    private final SplittableRandom random;
    private final double startTurns;
    private boolean magnetLost;

    As5600Chip(DoubleSupplier turns, SplittableRandom random) {
        this.turns = turns;
        this.random = random;
        startTurns = random.nextDouble();
    }

    void setMagnetLost(boolean lost) {
        magnetLost = lost;
    }

    @Override
    void refresh() {
        double trueTurns = startTurns + turns.getAsDouble();
        double seenTurns = trueTurns + ECCENTRICITY_TURNS * StrictMath.sin(2 * Math.PI * trueTurns);
        int angle = magnetLost
                ? random.nextInt(COUNTS)
                : Math.floorMod(Math.round(COUNTS * seenTurns + NOISE_COUNTS * SensorError.evenly(random)), COUNTS);
        registers[STATUS] = (byte) (UNDEFINED | (magnetLost ? TOO_WEAK : MAGNET_DETECTED));
        registers[GAIN] = (byte) (magnetLost ? 128 : 64);
        setWord(RAW_ANGLE, angle);
        setWord(ANGLE, angle);
        setWord(MAGNITUDE, magnetLost ? 0 : COUNTS / 2);
    }

    @Override
    void write(int register, byte value) {
        if (register == BURN) {
            throw new IllegalStateException("a driver burnt the AS5600's settings, which cannot be undone");
        }
        if (register <= LAST_SETTING) {
            registers[register] = value;
        }
    }

    /** A read that begins at an angle or the magnitude stays on it. */
    @Override
    int after(int register, int start) {
        return register == start + 1 && (start == RAW_ANGLE || start == ANGLE || start == MAGNITUDE)
                ? start
                : register + 1;
    }

    private void setWord(int register, int value) {
        registers[register] = (byte) (value >> 8);
        registers[register + 1] = (byte) value;
    }
}
