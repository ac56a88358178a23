package org.vcts.onboard.hardware;

import java.nio.charset.StandardCharsets;

/** The range sensor. It measures only when it is triggered, so a read never collides with an update. */
public final class TfLuna {
    /** Its blind zone of 20 cm, and its error of 6 cm. */
    public static final double NEAREST_M = 0.26;

    private static final int RESULT = 0x00;
    private static final int MODE = 0x23;
    private static final int TRIGGER = 0x24;
    private static final int SIGNATURE = 0x3C;
    private static final int TRIGGERED = 1;
    private static final int LEAST_AMPLITUDE = 100;

    /** Above it lie the codes for ambient light and for overexposure. */
    private static final int MOST_AMPLITUDE = 32_768;

    /** Reads in a row that may find no new measurement. */
    private static final int MOST_STALE = 10;

    private final I2cChip chip;
    private final byte[] result = new byte[8];
    private boolean ready;
    private int stamp;
    private int stale;

    public TfLuna(Board board) throws DeviceFault {
        chip = board.chip("range sensor", board.wiring().rangeAddress());
    }

    /** Gives what the last call triggered, and triggers again. NaN stands for no usable echo. */
    public double measureM() throws DeviceFault {
        boolean triggered = ready;
        // A sensor that failed may have lost its supply, and its mode with it.
        ready = false;
        if (!triggered) {
            setUp();
        }
        chip.read(RESULT, result);
        chip.write(TRIGGER, 1);
        boolean fresh = triggered && word(6) != stamp;
        stamp = word(6);
        stale = fresh ? 0 : stale + 1;
        if (triggered && stale > MOST_STALE) {
            throw chip.fault("has stopped measuring");
        }
        ready = true;
        double rangeM = word(0) / 100.0;
        return fresh && word(2) >= LEAST_AMPLITUDE && word(2) <= MOST_AMPLITUDE && rangeM >= NEAREST_M
                ? rangeM
                : Double.NaN;
    }

    private void setUp() throws DeviceFault {
        byte[] signature = new byte[4];
        chip.read(SIGNATURE, signature);
        if (!new String(signature, StandardCharsets.US_ASCII).equals("LUNA")) {
            throw chip.fault("is no TF-Luna");
        }
        chip.write(MODE, TRIGGERED);
    }

    private int word(int at) {
        return (result[at] & 0xFF) | (result[at + 1] & 0xFF) << 8;
    }
}
