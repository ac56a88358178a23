package org.vcts.plant.devices;

/** What a Pi's pins are connected to, as the Pi meets it. */
public interface Header {
    enum Outcome {
        DONE,
        /** No chip has the address. */
        NOT_ACKNOWLEDGED,
        /** A line of the bus is held low. */
        TIMED_OUT
    }

    /** Takes the level of an input pin. */
    @FunctionalInterface
    interface Listener {
        void level(int pin, boolean high);
    }

    /** One I2C transfer: a write, and after a repeated start a read. Either may be empty. */
    Outcome transfer(int address, byte[] written, byte[] read);

    void drive(int pin, boolean high);

    /** The output keeps this duty until it is given another, whatever becomes of the process that set it. */
    void pwm(int channel, double duty);

    /** The listener gets every input's level at once, and then each change. */
    void listen(Listener listener);
}
