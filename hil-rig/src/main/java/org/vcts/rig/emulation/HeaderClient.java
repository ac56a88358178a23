package org.vcts.rig.emulation;

import com.pi4j.exception.Pi4JException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.vcts.plant.devices.Header;

/** An emulated header in the rig's process, seen from a unit's. */
final class HeaderClient implements Header {
    private final SocketChannel requests;
    private final SocketChannel levels;

    HeaderClient(Path socket) throws IOException {
        requests = SocketChannel.open(UnixDomainSocketAddress.of(socket));
        levels = SocketChannel.open(UnixDomainSocketAddress.of(socket + HeaderMessage.LEVELS));
        // Once this greeting has come, the first levels are waiting.
        HeaderMessage.receive(requests);
    }

    @Override
    public Outcome transfer(int address, byte[] written, byte[] read) {
        send(request(HeaderMessage.TRANSFER, address)
                .put((byte) read.length)
                .put((byte) written.length)
                .put(written));
        try {
            ByteBuffer reply = HeaderMessage.receive(requests);
            Outcome outcome = HeaderMessage.outcomeOf(reply.get());
            reply.get(read);
            return outcome;
        } catch (IOException e) {
            throw new Pi4JException(e);
        }
    }

    @Override
    public void drive(int pin, boolean high) {
        send(request(HeaderMessage.DRIVE, pin).put((byte) (high ? 1 : 0)));
    }

    @Override
    public void pwm(int channel, double duty) {
        send(request(HeaderMessage.PWM, channel).putDouble(duty));
    }

    /** From a thread of its own, as Pi4J's listeners are called on a Pi. */
    @Override
    public void listen(Listener listener) {
        Thread thread = new Thread(
                () -> {
                    try {
                        while (true) {
                            ByteBuffer level = HeaderMessage.receive(levels);
                            listener.level(level.get(), level.get() != 0);
                        }
                    } catch (IOException expected) {
                        // The rig has gone, and this process is about to.
                    }
                },
                "levels");
        thread.setDaemon(true);
        thread.start();
    }

    private static ByteBuffer request(byte kind, int address) {
        return HeaderMessage.blank().put(kind).put((byte) address);
    }

    private void send(ByteBuffer request) {
        try {
            HeaderMessage.send(requests, request);
        } catch (IOException e) {
            throw new Pi4JException(e);
        }
    }
}
