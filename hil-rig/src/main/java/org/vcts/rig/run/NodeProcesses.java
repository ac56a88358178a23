package org.vcts.rig.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vcts.onboard.OnboardMain;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.trackside.TracksideMain;

/** The child processes of a run. Each also ends by itself when its standard input does, which covers a killed rig. */
final class NodeProcesses implements AutoCloseable {
    /** A small heap, a plain collector and the quick compiler: short pauses matter here, and throughput does not. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xms64m",
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Dio.netty.noUnsafe=true");

    private final Map<String, Process> byName = new LinkedHashMap<>();
    private final Thread onShutdown = new Thread(this::endAll, "end-nodes");

    NodeProcesses() {
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    synchronized void start(String name, NodeLaunch launch) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.add((launch.hasTrackside() ? TracksideMain.class : OnboardMain.class).getName());
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byName.put(name, process);
        launch.writeDelimitedTo(process.getOutputStream());
        process.getOutputStream().flush();
    }

    synchronized void requireAlive() throws IOException {
        for (Map.Entry<String, Process> node : byName.entrySet()) {
            if (!node.getValue().isAlive()) {
                throw new IOException("the process of " + node.getKey() + " ended with status "
                        + node.getValue().exitValue());
            }
        }
    }

    @Override
    public void close() {
        endAll();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException expected) {
            // The JVM is already shutting down, and the hook finds nothing left to end.
        }
    }

    /** The nodes keep no state worth saving, and a frozen one would ignore a polite request. */
    private synchronized void endAll() {
        byName.values().forEach(Process::destroyForcibly);
        byName.values().forEach(process -> process.onExit().join());
        byName.clear();
    }
}
