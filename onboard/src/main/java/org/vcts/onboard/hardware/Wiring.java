package org.vcts.onboard.hardware;

import java.util.OptionalInt;

/**
 * What is connected where. Pins are GPIO numbers, not places on the header.
 *
 * @param pwmChip empty to find the header's chip by itself
 * @param watchdogS the longest that the hardware watchdog waits for a heartbeat
 * @param markLengthM the distance over which the hall switch sees a magnet
 * @param hallBehindFrontM from the front of the train back to the hall switch
 */
public record Wiring(
        Pins pins,
        OptionalInt pwmChip,
        int pwmChannel,
        int pwmHz,
        int i2cBus,
        int wheelAddress,
        int rangeAddress,
        boolean wheelReversed,
        double watchdogS,
        double markLengthM,
        double hallBehindFrontM) {

    public record Pins(
            int heartbeat, int stopButton, int hall, int brakeRelay, int runningLamp, int coupledLamp, int faultLamp) {}

    /** As in the wiring drawing. */
    public static final Wiring USUAL = new Wiring(
            new Pins(17, 27, 22, 23, 5, 6, 26), OptionalInt.empty(), 0, 20_000, 1, 0x36, 0x10, false, 0.2, 0.02, 0.05);

    public Wiring withWatchdog(double timeS) {
        return new Wiring(
                pins,
                pwmChip,
                pwmChannel,
                pwmHz,
                i2cBus,
                wheelAddress,
                rangeAddress,
                wheelReversed,
                timeS,
                markLengthM,
                hallBehindFrontM);
    }
}
