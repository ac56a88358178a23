package org.vcts.onboard.hardware;

/** The wheel sensor: the angle of a magnet on an axle. Nothing is ever written to it, so nothing can burn its settings. */
public final class As5600 {
    public static final int COUNTS_PER_TURN = 4096;

    /** The two bytes of the raw angle follow it, so one transfer gives both. */
    private static final int STATUS = 0x0B;

    private static final int MAGNET_DETECTED = 0x20;
    private static final int TOO_WEAK = 0x10;
    private static final int TOO_STRONG = 0x08;

    /** A transfer takes 0.6 ms at 100 kHz. One that took much longer was interrupted, and its instant is in doubt. */
    private static final long PROMPT_NS = 2_000_000;

    private static final int TRIES = 3;

    /** The angle rises as the train runs forward. It was taken within {@code doubtNs} of {@code atNs}. */
    public record Reading(int angle, long atNs, long doubtNs) {}

    private final I2cChip chip;
    private final BoardClock clock;
    private final boolean reversed;
    private final byte[] registers = new byte[3];

    public As5600(Board board) throws DeviceFault {
        chip = board.chip("wheel sensor", board.wiring().wheelAddress());
        clock = board.clock();
        reversed = board.wiring().wheelReversed();
    }

    public Reading read() throws DeviceFault {
        Reading reading = readOnce();
        for (int tries = 1; tries < TRIES && 2 * reading.doubtNs() > PROMPT_NS; tries++) {
            reading = readOnce();
        }
        return reading;
    }

    /** The shortest way from one angle to another. */
    public static int step(long from, long to) {
        return Math.floorMod(to - from + COUNTS_PER_TURN / 2, COUNTS_PER_TURN) - COUNTS_PER_TURN / 2;
    }

    private Reading readOnce() throws DeviceFault {
        long startNs = clock.nowNs();
        chip.read(STATUS, registers);
        long doubtNs = (clock.nowNs() - startNs) / 2;
        int status = registers[0] & (MAGNET_DETECTED | TOO_WEAK | TOO_STRONG);
        if (status != MAGNET_DETECTED) {
            throw chip.fault(
                    (status & MAGNET_DETECTED) == 0
                            ? "sees no magnet"
                            : (status & TOO_WEAK) != 0 ? "is too far from its magnet" : "is too near its magnet");
        }
        int angle = (registers[1] & 0x0F) << 8 | (registers[2] & 0xFF);
        return new Reading(reversed ? COUNTS_PER_TURN - 1 - angle : angle, startNs + doubtNs, doubtNs);
    }
}
