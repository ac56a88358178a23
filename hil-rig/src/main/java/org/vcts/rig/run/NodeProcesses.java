package org.vcts.rig.run;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** The child processes of a run. Each also ends by itself when its standard input does, which covers a killed rig. */
final class NodeProcesses implements AutoCloseable {
    /** A small heap, a plain collector and the quick compiler: short pauses matter here, and throughput does not. */
    private static final List<String> JVM_OPTIONS = List.of(
            "-Xms64m",
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Dio.netty.noUnsafe=true");

    private final Map<String, Process> byName = new LinkedHashMap<>();
    private final List<Thread> readers = new ArrayList<>();
    private final Thread onShutdown = new Thread(this::endAll, "end-nodes");

    NodeProcesses() {
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /** The program is a main class with its arguments. */
    synchronized void start(String name, List<String> program, NodeLaunch launch, Consumer<NodeStep> journal)
            throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(JVM_OPTIONS);
        command.addAll(List.of("-cp", System.getProperty("java.class.path")));
        command.addAll(program);
        Process process = new ProcessBuilder(command)
                .redirectOutput(launch.getJournal() ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byName.put(name, process);
        if (launch.getJournal()) {
            Thread reader = new Thread(() -> readJournal(process.getInputStream(), journal), "journal of " + name);
            reader.setDaemon(true);
            reader.start();
            readers.add(reader);
        }
        launch.writeDelimitedTo(process.getOutputStream());
        process.getOutputStream().flush();
    }

    /** Says which process has ended, and how; null while all run. */
    synchronized @Nullable String firstEnded() {
        for (Map.Entry<String, Process> node : byName.entrySet()) {
            if (!node.getValue().isAlive()) {
                return "the process of " + node.getKey() + " ended with status "
                        + node.getValue().exitValue();
            }
        }
        return null;
    }

    private static void readJournal(InputStream pipe, Consumer<NodeStep> journal) {
        try {
            for (NodeStep step; (step = NodeStep.parseDelimitedFrom(pipe)) != null; ) {
                journal.accept(step);
            }
        } catch (IOException expected) {
            // The process was ended in the middle of a step.
        }
    }

    @Override
    public void close() {
        endAll();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
            for (Thread reader : readers) {
                reader.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IllegalStateException expected) {
            // The JVM is already shutting down, and the hook finds nothing left to end.
        }
    }

    /** The nodes keep no state worth saving, and a frozen one would ignore a polite request. */
    private synchronized void endAll() {
        // By the handle, which leaves the pipes open for what the nodes have already written.
        byName.values().forEach(process -> process.toHandle().destroyForcibly());
        byName.values().forEach(process -> process.onExit().join());
        byName.clear();
    }
}
