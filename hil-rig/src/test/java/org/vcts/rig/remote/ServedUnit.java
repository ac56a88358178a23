package org.vcts.rig.remote;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.vcts.onboard.config.UnitConfig;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.service.UnitService;

/** An onboard service on a thread of this process, on free loopback ports. */
final class ServedUnit implements AutoCloseable {
    final List<String> log = new CopyOnWriteArrayList<>();
    final UnitService service;
    private final Thread thread;

    ServedUnit(Path keys, String name, String hardware, Board.Source boards) throws IOException {
        Path config = Files.writeString(
                keys.resolve(name + ".yaml"),
                "{format: vcts-onboard/1, keys: %s.keys, listen: '127.0.0.1:0', metrics: '127.0.0.1:0', hardware: %s}"
                        .formatted(name, hardware));
        service = new UnitService(UnitConfig.find(config), boards, log::add);
        thread = new Thread(
                () -> {
                    try (service) {
                        service.serve();
                    } catch (InterruptedException expected) {
                        // The test is over.
                    }
                },
                name);
        thread.start();
    }

    static String entry(String train, String unit, int port) {
        return "%s: {unit: %s, host: '127.0.0.1:%d'}".formatted(train, unit, port);
    }

    static Path bench(Path keys, String... entries) throws IOException {
        return Files.writeString(
                keys.resolve("bench.yaml"),
                "{format: vcts-bench/1, keys: ., trains: {" + String.join(", ", entries) + "}}");
    }

    String metrics() throws IOException {
        try (InputStream in = URI.create("http://127.0.0.1:" + service.metricsPort() + "/metrics")
                .toURL()
                .openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
