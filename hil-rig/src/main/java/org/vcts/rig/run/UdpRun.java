package org.vcts.rig.run;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.rig.input.TextFiles;
import org.vcts.rig.input.Words;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.scenario.Scenario;

/** Runs a scenario in real time, with each node in a process of its own. */
final class UdpRun {
    private static final int REHEARSAL = 1;
    private static final int RUN = 2;
    private static final long START_WITHIN_NS = Nanos.of(120);
    private static final long START_POLL_NS = Nanos.of(0.1);
    /** Enough cycles for the trains to couple and set off, and for the compilers to have seen that code. */
    private static final int REHEARSAL_CYCLES = 1000;

    private static final long REHEARSAL_AT_MOST_NS = Nanos.of(20);
    private static final long ANSWER_WITHIN_NS = Nanos.of(2);
    private static final long PROGRESS_EVERY_NS = Nanos.of(0.5);
    /** Of the time by which a command may be late, the share that the rig may use up itself. */
    private static final double LATENESS_SHARE = 0.75;

    private final Scenario scenario;
    private final Missions missions;
    private final UdpHub hub;
    private final NodeProcesses processes;
    private final long cycleNs;

    private long wallNs;
    private long maxLatenessNs;
    /** Which node was lost, and when. */
    private @Nullable String loss;

    /** Connects the hub to one bench, and stamps what arrives with that bench's time. */
    private final class Stage implements UdpHub.Listener {
        final Bench bench;
        final int run;
        final LongSupplier clockNs;
        final long[] heardAtNs = new long[missions.nodeCount()];
        int awaited;

        Stage(Bench bench, int run, LongSupplier clockNs) {
            this.bench = bench;
            this.run = run;
            this.clockNs = clockNs;
        }

        void deliverRadio(long untilNs) {
            bench.radio().deliverUntil(untilNs, (atNs, destination, datagram) -> hub.relay(destination, datagram));
        }

        void sendFrames() {
            for (int node = Envelope.TRACKSIDE; node < missions.nodeCount(); node++) {
                hub.sendFrame(
                        node,
                        bench.frameFor(node)
                                .setRun(run)
                                .setRehearsal(run == REHEARSAL)
                                .build());
            }
            awaited = missions.nodeCount() - Envelope.TRACKSIDE;
        }

        @Override
        public void onFrame(int node, NodeFrame frame) {
            if (frame.getRun() == run) {
                // What waited in the queue while the rig was late is not held against the node.
                bench.take(Math.min(clockNs.getAsLong(), bench.timeNs() + cycleNs), node, frame);
                heardAtNs[node] = bench.timeNs();
                awaited--;
            }
        }

        @Override
        public void onRadio(byte[] datagram) {
            bench.radio().send(clockNs.getAsLong(), datagram);
        }
    }

    private UdpRun(Scenario scenario, UdpPort port, NodeProcesses processes, UdpHub.Wiretap tap) {
        SecureRandom entropy = new SecureRandom();
        this.scenario = scenario;
        this.processes = processes;
        missions = new Missions(scenario, entropy::nextLong);
        hub = new UdpHub(port, missions, entropy::nextLong, tap);
        cycleNs = Nanos.of(scenario.settings().control().getCycleS());
    }

    static Conduct run(Scenario scenario, Bench bench, Progress progress, UdpHub.Wiretap tap)
            throws InterruptedException {
        UdpRun run = null;
        try (UdpPort port = new UdpPort();
                NodeProcesses processes = new NodeProcesses()) {
            run = new UdpRun(scenario, port, processes, tap);
            run.startNodes(port.port(), bench.recorder());
            run.rehearse();
            run.runInRealTime(bench, progress);
            String outcome =
                    bench.allStand() ? "; all trains then came to a stand" : "; the run ended with trains still moving";
            return run.conduct(run.loss == null ? null : run.loss + outcome, true);
        } catch (IOException e) {
            return run == null
                    ? new Conduct(Mode.UDP, 0, 0, TextFiles.reason(e), false)
                    : run.conduct(TextFiles.reason(e), false);
        }
    }

    private Conduct conduct(@Nullable String invalidReason, boolean plantRanTrue) {
        return new Conduct(
                Mode.UDP, Nanos.toSeconds(wallNs), Nanos.toSeconds(maxLatenessNs), invalidReason, plantRanTrue);
    }

    private void startNodes(int rigPort, @Nullable Recorder recorder) throws IOException {
        for (int node = Envelope.TRACKSIDE; node < missions.nodeCount(); node++) {
            NodeLaunch launch = missions.launch(node);
            if (recorder != null) {
                recorder.mission(launch);
            }
            processes.start(
                    missions.nameOf(node),
                    launch.toBuilder().setRigPort(rigPort).build(),
                    recorder == null ? null : recorder::step);
        }
    }

    /**
     * Runs the start of the scenario as fast as the nodes answer, and throws it away. Classes are then loaded and
     * compiled in every process, so the first real cycle is no slower than the rest.
     */
    private void rehearse() throws IOException, InterruptedException {
        Bench bench = new Bench(scenario, new Outputs(row -> {}, null));
        Stage stage = new Stage(bench, REHEARSAL, bench::timeNs);
        long startNs = System.nanoTime();
        while (!hub.isComplete()) {
            hub.poll(START_POLL_NS, stage);
            processes.requireAlive();
            if (System.nanoTime() - startNs > START_WITHIN_NS) {
                throw new IOException("the nodes did not all report within " + Nanos.toSeconds(START_WITHIN_NS) + " s");
            }
        }
        startNs = System.nanoTime();
        for (int cycle = 1;
                cycle <= REHEARSAL_CYCLES && !bench.isOver() && System.nanoTime() - startNs < REHEARSAL_AT_MOST_NS;
                cycle++) {
            stage.deliverRadio(bench.timeNs());
            stage.sendFrames();
            long deadlineNs = System.nanoTime() + ANSWER_WITHIN_NS;
            while (stage.awaited > 0 && System.nanoTime() - deadlineNs < 0) {
                hub.poll(START_POLL_NS, stage);
                processes.requireAlive();
            }
            bench.advanceTo(cycle * cycleNs);
        }
    }

    private void runInRealTime(Bench bench, Progress progress) throws IOException, InterruptedException {
        long allowedNs =
                (long) (LATENESS_SHARE * (Nanos.of(scenario.settings().control().getCommandTimeoutS()) - cycleNs));
        progress.update(bench.reading());
        // Start-up left garbage whose collection would otherwise fall into the run.
        System.gc();
        long startNs = System.nanoTime();
        Stage stage = new Stage(bench, RUN, () -> System.nanoTime() - startNs);
        for (long tickNs = 0; !bench.isOver() && (loss == null || !bench.allStand()); tickNs += cycleNs) {
            relayUntil(stage, tickNs, allowedNs);
            bench.advanceTo(tickNs);
            stage.sendFrames();
            wallNs = stage.clockNs.getAsLong();
            maxLatenessNs = Math.max(maxLatenessNs, wallNs - tickNs);
            if (maxLatenessNs > allowedNs) {
                throw new IOException(
                        "the rig was %d ms late at %s s, and %d ms is allowed; free the machine, or raise control.command_timeout"
                                .formatted(
                                        maxLatenessNs / 1_000_000,
                                        Words.number(Nanos.toSeconds(tickNs), 1),
                                        allowedNs / 1_000_000));
            }
            watchNodes(stage);
            if (tickNs % PROGRESS_EVERY_NS < cycleNs) {
                progress.update(bench.reading());
            }
        }
    }

    /** When a node is lost, the run goes on until the trains stand, to show how they get there. */
    private void watchNodes(Stage stage) {
        if (loss != null) {
            return;
        }
        long nowNs = stage.bench.timeNs();
        String ended = processes.firstEnded();
        loss = ended == null ? null : ended + " at " + Words.number(Nanos.toSeconds(nowNs), 2) + " s";
        for (int node = Envelope.TRACKSIDE; node < missions.nodeCount() && loss == null; node++) {
            if (nowNs - stage.heardAtNs[node] > ANSWER_WITHIN_NS + cycleNs) {
                loss = "the process of " + missions.nameOf(node) + " stopped answering at "
                        + Words.number(Nanos.toSeconds(stage.heardAtNs[node]), 2) + " s";
            }
        }
        if (loss != null) {
            stage.bench.stopAll();
        }
    }

    /** Carries traffic until the tick is due and the queue is empty. */
    private void relayUntil(Stage stage, long tickNs, long allowedNs) throws InterruptedException {
        while (true) {
            long nowNs = stage.clockNs.getAsLong();
            stage.deliverRadio(nowNs);
            boolean received = hub.poll(Math.min(tickNs, stage.bench.radio().nextArrivalNs()) - nowNs, stage);
            if (nowNs >= (received ? tickNs + allowedNs : tickNs)) {
                return;
            }
        }
    }
}
