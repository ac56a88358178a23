package org.vcts.rig.run;

import java.io.Closeable;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.OnboardMain;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.emulation.EmulatedUnitMain;
import org.vcts.rig.emulation.HeaderServer;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.remote.RemoteUnit;
import org.vcts.rig.scenario.Scenario;
import org.vcts.trackside.TracksideMain;

/** The nodes of a real-time run, wherever they are: it starts them, knows how they fare, and ends them. */
final class RunningNodes implements Closeable {
    private static final long START_WITHIN_NS = Nanos.of(120);
    private static final long ANSWER_WITHIN_NS = Nanos.of(10);
    private static final long RELEASE_WITHIN_NS = Nanos.of(3);
    private static final long ASK_EVERY_NS = Nanos.of(0.05);

    private final Setup setup;
    private final Placement placement;
    private final Missions missions;
    private final UdpPort port = new UdpPort();
    private final NodeProcesses processes = new NodeProcesses();
    private final Map<Integer, RemoteUnit> remotes = new LinkedHashMap<>();
    private final UdpHub hub;
    private @Nullable HeaderServer headers;

    RunningNodes(Scenario scenario, Setup setup, UdpHub.Wiretap tap) throws IOException {
        this.setup = setup;
        placement = new Placement(scenario, setup.bench());
        missions = new Missions(scenario, placement, setup.drivesModels());
        hub = new UdpHub(port, missions, new SecureRandom()::nextLong, tap, this::takeReply);
    }

    Missions missions() {
        return missions;
    }

    UdpHub hub() {
        return hub;
    }

    /** Null for a node on this machine. */
    BenchFile.@Nullable Host hostOf(int node) {
        return placement.hostOf(node);
    }

    /** Returns when every node has reported. */
    void start(@Nullable EmulatedLayout layout, @Nullable Recorder recorder, UdpHub.Listener listener)
            throws IOException, InterruptedException {
        for (int node = Envelope.TRACKSIDE; node < missions.nodeCount(); node++) {
            NodeLaunch launch = missions.launch(node);
            if (recorder != null) {
                recorder.mission(launch);
            }
            launch(
                    launch.toBuilder().setJournal(recorder != null).build(),
                    layout,
                    recorder == null ? step -> {} : recorder::step);
        }
        for (long startNs = System.nanoTime(); !hub.isComplete(); ) {
            ask();
            hub.pollFor(ASK_EVERY_NS, listener);
            requireAlive();
            for (RemoteUnit remote : remotes.values()) {
                if (!remote.hasAnswered() && System.nanoTime() - startNs > ANSWER_WITHIN_NS) {
                    throw new IOException(remote.host().describe() + " does not answer; " + RemoteUnit.WHEN_SILENT);
                }
            }
            if (System.nanoTime() - startNs > START_WITHIN_NS) {
                throw new IOException("the nodes did not all report within " + Nanos.toSeconds(START_WITHIN_NS) + " s");
            }
        }
    }

    /** Keeps the units on other hosts in the run, and their journals coming. */
    void ask() {
        remotes.values().forEach(RemoteUnit::ask);
    }

    /** Says which node has ended or given up, and how; null while all run. */
    @Nullable
    String firstEnded() {
        for (Map.Entry<Integer, RemoteUnit> remote : remotes.entrySet()) {
            if (remote.getValue().problem() != null) {
                return describe(remote.getKey()) + " cannot run: "
                        + remote.getValue().problem();
            }
        }
        return processes.firstEnded();
    }

    void requireAlive() throws IOException {
        String ended = firstEnded();
        if (ended != null) {
            throw new IOException(ended);
        }
    }

    String describe(int node) {
        BenchFile.Host host = hostOf(node);
        return host == null
                ? "the process of " + missions.nameOf(node)
                : missions.nameOf(node) + " on " + host.describe();
    }

    @Override
    public void close() throws IOException {
        try (port;
                processes) {
            release();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (headers != null) {
            headers.close();
        }
    }

    private void launch(NodeLaunch launch, @Nullable EmulatedLayout layout, Consumer<NodeStep> journal)
            throws IOException {
        int node = launch.getNode();
        BenchFile.Host host = hostOf(node);
        if (host != null) {
            remotes.put(
                    node,
                    new RemoteUnit(
                            setup.bench(), host, port, placement.run(), placement.assignmentOf(launch), journal));
            return;
        }
        List<String> program = new ArrayList<>();
        if (launch.hasTrackside()) {
            program.add(TracksideMain.class.getName());
        } else if (layout != null) {
            headers = headers == null ? new HeaderServer() : headers;
            program.add(EmulatedUnitMain.class.getName());
            program.add(headers.offer(layout.headerInRealTime(Missions.trainOf(node)))
                    .toString());
        } else {
            program.add(OnboardMain.class.getName());
            Optional.ofNullable(setup.unitConfig()).ifPresent(file -> program.add(file.toString()));
        }
        int metricsPort = setup.metricsPort() == 0 ? 0 : setup.metricsPort() + node - Envelope.TRACKSIDE;
        processes.start(
                missions.nameOf(node),
                program,
                launch.toBuilder()
                        .setRigPort(port.port())
                        .setMetricsPort(metricsPort)
                        .build(),
                journal);
    }

    private void takeReply(UdpPort.Received received) {
        remotes.values().forEach(remote -> remote.receive(received));
    }

    /** A unit that does not hear this finds the rig silent, and brakes all the same. */
    private void release() throws InterruptedException {
        remotes.values().forEach(RemoteUnit::release);
        long startNs = System.nanoTime();
        while (!remotes.values().stream().allMatch(RemoteUnit::isDone)
                && System.nanoTime() - startNs < RELEASE_WITHIN_NS) {
            ask();
            hub.pollFor(ASK_EVERY_NS / 10, UdpHub.Listener.DEAF);
        }
    }
}
