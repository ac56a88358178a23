package org.vcts.rig.emulation;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.vcts.plant.devices.Header;

/** What passes between a unit's process and its emulated header: fixed-size messages on a Unix socket. */
final class HeaderMessage {
    static final byte TRANSFER = 1;
    static final byte DRIVE = 2;
    static final byte PWM = 3;

    /** The socket for the levels of inputs is named as the one for requests, with this added. */
    static final String LEVELS = ".levels";

    private static final int BYTES = 64;
    private static final List<Header.Outcome> OUTCOMES = List.of(Header.Outcome.values());

    private HeaderMessage() {}

    static ByteBuffer blank() {
        return ByteBuffer.allocate(BYTES);
    }

    static void send(SocketChannel channel, ByteBuffer message) throws IOException {
        channel.write(message.clear());
    }

    static ByteBuffer receive(SocketChannel channel) throws IOException {
        ByteBuffer message = blank();
        while (message.hasRemaining()) {
            if (channel.read(message) < 0) {
                throw new EOFException("the other end has gone");
            }
        }
        return message.flip();
    }

    static byte codeOf(Header.Outcome outcome) {
        return (byte) OUTCOMES.indexOf(outcome);
    }

    static Header.Outcome outcomeOf(byte code) {
        return OUTCOMES.get(code);
    }
}
