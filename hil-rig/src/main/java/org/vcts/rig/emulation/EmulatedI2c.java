package org.vcts.rig.emulation;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBus;
import com.pi4j.io.i2c.I2CBusBase;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import org.vcts.plant.devices.Header;

/** A Pi4J I2C device that makes the transfers which Linux would, and fails with Linux's words. */
final class EmulatedI2c extends I2CBase<I2CBus> {
    private static final byte[] NOTHING = {};

    static final class Provider extends I2CProviderBase {
        private final Header header;

        Provider(Header header) {
            super("emulated-i2c", "emulated I2C");
            this.header = header;
        }

        @Override
        public I2C create(I2CConfig config) {
            I2C device = new EmulatedI2c(this, config);
            context.registry().add(device);
            return device;
        }
    }

    private final Header header;

    private EmulatedI2c(Provider provider, I2CConfig config) {
        super(provider, config, new I2CBusBase(config) {
            @Override
            public <R> R execute(I2C device, Callable<R> action) {
                return _execute(device, action);
            }
        });
        header = provider.header;
    }

    @Override
    public int read() {
        return transfer(NOTHING, 1)[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        return readRegister(NOTHING, buffer, offset, length);
    }

    @Override
    public int readRegister(int register) {
        return transfer(new byte[] {(byte) register}, 1)[0] & 0xFF;
    }

    @Override
    public int readRegister(int register, byte[] buffer, int offset, int length) {
        return readRegister(new byte[] {(byte) register}, buffer, offset, length);
    }

    @Override
    public int readRegister(byte[] register, byte[] buffer, int offset, int length) {
        System.arraycopy(transfer(register, length), 0, buffer, offset, length);
        return length;
    }

    @Override
    public int write(byte value) {
        return write(new byte[] {value}, 0, 1);
    }

    @Override
    public int write(byte[] data, int offset, int length) {
        return writeRegister(NOTHING, data, offset, length);
    }

    @Override
    public int writeRegister(int register, byte value) {
        return writeRegister(register, new byte[] {value}, 0, 1);
    }

    @Override
    public int writeRegister(int register, byte[] data, int offset, int length) {
        return writeRegister(new byte[] {(byte) register}, data, offset, length);
    }

    @Override
    public int writeRegister(byte[] register, byte[] data, int offset, int length) {
        transfer(
                ByteBuffer.allocate(register.length + length)
                        .put(register)
                        .put(data, offset, length)
                        .array(),
                0);
        return length;
    }

    private byte[] transfer(byte[] written, int length) {
        byte[] read = new byte[length];
        return switch (header.transfer(config.device(), written, read)) {
            case DONE -> read;
            case NOT_ACKNOWLEDGED -> throw new Pi4JException("Remote I/O error");
            case TIMED_OUT -> throw new Pi4JException("Connection timed out");
        };
    }
}
