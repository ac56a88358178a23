package org.vcts.rig.emulation;

import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vcts.plant.devices.Header;

/** Offers emulated headers to other processes, on Unix sockets in a folder that only this user can enter. */
public final class HeaderServer implements Closeable {
    private final Path folder = Files.createTempDirectory("vcts");
    private final List<ServerSocketChannel> listeners = new ArrayList<>();
    private final List<Path> sockets = new ArrayList<>();

    public HeaderServer() throws IOException {
        folder.toFile().deleteOnExit();
    }

    /** Serves one client, and returns the socket for it. The header keeps its state when that client dies. */
    public Path offer(Header header) throws IOException {
        Path socket = folder.resolve(Integer.toString(sockets.size()));
        ServerSocketChannel requests = listenAt(socket);
        ServerSocketChannel levels = listenAt(Path.of(socket + HeaderMessage.LEVELS));
        Thread thread = new Thread(() -> serve(header, requests, levels), "header");
        thread.setDaemon(true);
        thread.start();
        return socket;
    }

    @Override
    public void close() throws IOException {
        for (ServerSocketChannel listener : listeners) {
            listener.close();
        }
        for (Path socket : sockets) {
            Files.deleteIfExists(socket);
        }
        Files.deleteIfExists(folder);
    }

    private ServerSocketChannel listenAt(Path socket) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        listeners.add(listener);
        sockets.add(socket);
        socket.toFile().deleteOnExit();
        return listener.bind(UnixDomainSocketAddress.of(socket));
    }

    private static void serve(Header header, ServerSocketChannel requestListener, ServerSocketChannel levelListener) {
        try (SocketChannel requests = requestListener.accept();
                SocketChannel levels = levelListener.accept()) {
            // A frozen client must not hold up the trains.
            levels.configureBlocking(false);
            header.listen((pin, high) -> tell(levels, pin, high));
            HeaderMessage.send(requests, HeaderMessage.blank());
            while (true) {
                carryOut(HeaderMessage.receive(requests), header, requests);
            }
        } catch (IOException expected) {
            // The client has ended.
        }
    }

    private static void carryOut(ByteBuffer request, Header header, SocketChannel client) throws IOException {
        byte kind = request.get();
        int address = request.get();
        if (kind == HeaderMessage.DRIVE) {
            header.drive(address, request.get() != 0);
        } else if (kind == HeaderMessage.PWM) {
            header.pwm(address, request.getDouble());
        } else {
            byte[] read = new byte[request.get()];
            byte[] written = new byte[request.get()];
            request.get(written);
            HeaderMessage.send(
                    client,
                    HeaderMessage.blank()
                            .put(HeaderMessage.codeOf(header.transfer(address, written, read)))
                            .put(read));
        }
    }

    private static void tell(SocketChannel levels, int pin, boolean high) {
        try {
            HeaderMessage.send(levels, HeaderMessage.blank().put((byte) pin).put((byte) (high ? 1 : 0)));
        } catch (IOException expected) {
            // The client has ended, and its train rolls on.
        }
    }
}
