package org.vcts.plant.devices;

/** An I2C chip whose first written byte sets a register pointer, which then moves on with every byte. */
abstract class RegisterChip {
    private static final int REGISTERS = 256;

    final byte[] registers = new byte[REGISTERS];
    private int pointer;

    final void transfer(byte[] written, byte[] read) {
        for (int index = 0; index < written.length; index++) {
            if (index > 0) {
                write(pointer, written[index]);
            }
            pointer = (index == 0 ? written[0] : pointer + 1) & (REGISTERS - 1);
        }
        if (read.length > 0) {
            refresh();
        }
        int start = pointer;
        for (int index = 0; index < read.length; index++) {
            read[index] = registers[pointer];
            pointer = after(pointer, start) & (REGISTERS - 1);
        }
    }

    /** Brings the registers up to date for a read. */
    abstract void refresh();

    abstract void write(int register, byte value);

    /** Where the pointer goes after a byte of a read that began at {@code start}. */
    int after(int register, int start) {
        return register + 1;
    }
}
