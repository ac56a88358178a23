package org.vcts.rig.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.devices.PartFault;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.input.Words;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.rig.body.SimulatedBody;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.judge.TimingLog;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Scenario;

/** Runs a scenario in real time, with each node in a process of its own, here or on another host. */
final class UdpRun {
    private static final int REHEARSAL = 1;
    private static final int RUN = 2;
    private static final long POLL_NS = Nanos.of(0.1);

    /** Enough cycles for the trains to couple and set off, and for the compilers to have seen that code. */
    private static final int REHEARSAL_CYCLES = 400;

    private static final long REHEARSAL_AT_MOST_NS = Nanos.of(20);
    private static final long ANSWER_WITHIN_NS = Nanos.of(2);
    private static final long PROGRESS_EVERY_NS = Nanos.of(0.5);

    /** Of the time by which a command may be late, the share that the rig may use up itself. */
    private static final double LATENESS_SHARE = 0.75;

    private final Scenario scenario;
    private final Setup setup;
    private final RunningNodes nodes;
    private final UdpHub hub;
    private final int nodeCount;
    private final long cycleNs;

    /** From the trackside on. */
    private final List<TimingLog> timing = new ArrayList<>();

    private long wallNs;
    private long maxLatenessNs;

    /** Which node was lost, and when. */
    private @Nullable String loss;

    /** Connects the hub to one bench, and stamps what arrives with that bench's time. */
    private final class Stage implements UdpHub.Listener {
        final Bench bench;
        final int run;
        final LongSupplier clockNs;
        final long[] heardAtNs = new long[nodeCount];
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
            for (int node = Envelope.TRACKSIDE; node < nodeCount; node++) {
                hub.sendFrame(
                        node,
                        bench.frameFor(node)
                                .setRun(run)
                                .setRehearsal(run == REHEARSAL)
                                .build());
            }
            awaited = nodeCount - Envelope.TRACKSIDE;
            nodes.ask();
        }

        @Override
        public void onFrame(int node, Delivery<NodeFrame> delivery, long missed) {
            NodeFrame frame = delivery.message();
            if (frame.getRun() != run) {
                return;
            }
            // What waited in the queue while the rig was late is not held against the node.
            long nowNs = Math.min(clockNs.getAsLong(), bench.timeNs() + cycleNs);
            bench.take(nowNs, node, frame);
            heardAtNs[node] = bench.timeNs();
            awaited--;
            if (run == RUN) {
                timing.get(node - Envelope.TRACKSIDE)
                        .answered(
                                nowNs,
                                frame,
                                delivery.ageAtMostNs(),
                                missed + frame.getTiming().getMissed());
            }
            if (node != Envelope.TRACKSIDE) {
                bench.noteTiming(Missions.trainOf(node), frame.getTiming(), delivery.ageAtMostNs());
            }
        }

        @Override
        public void onRadio(byte[] datagram) {
            bench.radio().send(clockNs.getAsLong(), datagram);
        }
    }

    private UdpRun(Scenario scenario, Setup setup, RunningNodes nodes) {
        this.scenario = scenario;
        this.setup = setup;
        this.nodes = nodes;
        hub = nodes.hub();
        nodeCount = nodes.missions().nodeCount();
        cycleNs = Nanos.of(scenario.settings().control().getCycleS());
        timing.add(new TimingLog("trackside", null, TimingLog.Role.RIG, scenario.settings()));
        for (int train = 0; train < scenario.trains().size(); train++) {
            BenchFile.Host host = nodes.hostOf(Missions.nodeOf(train));
            TimingLog.Role role = setup.drivesModels()
                    ? TimingLog.Role.MODEL_TRAIN
                    : host == null ? TimingLog.Role.RIG : TimingLog.Role.REMOTE_CONTROLLER;
            timing.add(new TimingLog(
                    scenario.trains().get(train).id(),
                    host == null ? null : host.describe(),
                    role,
                    scenario.settings()));
        }
    }

    /** The layout is null unless hardware is emulated. */
    static Conduct run(
            Scenario scenario,
            Setup setup,
            Bench bench,
            @Nullable EmulatedLayout layout,
            Progress progress,
            Amendments amendments,
            UdpHub.Wiretap tap)
            throws InterruptedException {
        UdpRun run = null;
        try (RunningNodes nodes = new RunningNodes(scenario, setup, tap)) {
            run = new UdpRun(scenario, setup, nodes);
            nodes.start(layout, bench.recorder(), UdpHub.Listener.DEAF);
            run.rehearse();
            run.runInRealTime(bench, layout, progress, amendments);
            String outcome = !bench.allStand()
                    ? "; the run ended with trains still moving"
                    : setup.drivesRealTrains()
                            ? "; the trains that still reported then came to a stand"
                            : "; all trains then came to a stand";
            return run.conduct(run.loss == null ? null : run.loss + outcome, true);
        } catch (IOException e) {
            return run == null
                    ? new Conduct(setup, 0, 0, TextFiles.reason(e), false, List.of())
                    : run.conduct(TextFiles.reason(e), false);
        }
    }

    private Conduct conduct(@Nullable String invalidReason, boolean plantRanTrue) {
        return new Conduct(
                setup, Nanos.toSeconds(wallNs), Nanos.toSeconds(maxLatenessNs), invalidReason, plantRanTrue, timing);
    }

    /**
     * Runs the start of the scenario on the simulated plant, as fast as the nodes answer, and throws it away. Classes are
     * then loaded and compiled in every process, so the first real cycle is no slower than the rest.
     */
    private void rehearse() throws IOException, InterruptedException {
        Bench bench = new Bench(scenario, Outputs.tracing(row -> {}, null), SimulatedBody::new);
        Stage stage = new Stage(bench, REHEARSAL, bench::timeNs);
        long startNs = System.nanoTime();
        for (int cycle = 1;
                cycle <= REHEARSAL_CYCLES && !bench.isOver() && System.nanoTime() - startNs < REHEARSAL_AT_MOST_NS;
                cycle++) {
            stage.deliverRadio(bench.timeNs());
            stage.sendFrames();
            long deadlineNs = System.nanoTime() + ANSWER_WITHIN_NS;
            while (stage.awaited > 0 && System.nanoTime() - deadlineNs < 0) {
                hub.poll(POLL_NS, stage);
                nodes.requireAlive();
            }
            bench.advanceTo(cycle * cycleNs);
        }
    }

    private void runInRealTime(Bench bench, @Nullable EmulatedLayout layout, Progress progress, Amendments amendments)
            throws IOException, InterruptedException {
        long allowedNs =
                (long) (LATENESS_SHARE * (Nanos.of(scenario.settings().control().getCommandTimeoutS()) - cycleNs));
        progress.update(bench.reading());
        // Start-up left garbage whose collection would otherwise fall into the run.
        System.gc();
        long startNs = System.nanoTime();
        Stage stage = new Stage(bench, RUN, () -> System.nanoTime() - startNs);
        if (layout != null) {
            layout.follow(stage.clockNs);
        }
        for (long tickNs = 0; !bench.isOver() && (loss == null || !bench.allStand()); tickNs += cycleNs) {
            relayUntil(stage, tickNs, allowedNs);
            Optional.ofNullable(amendments.next()).ifPresent(bench::amend);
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
        long nowNs = stage.bench.timeNs();
        timing.get(0).tick(nowNs, 0, false);
        for (int train = 0; train < scenario.trains().size(); train++) {
            timing.get(train + 1).tick(nowNs, stage.bench.headM(train), isBusStuck(train, nowNs));
        }
        if (loss != null) {
            return;
        }
        String ended = nodes.firstEnded();
        loss = ended == null ? null : ended + " at " + Words.number(Nanos.toSeconds(nowNs), 2) + " s";
        for (int node = Envelope.TRACKSIDE; node < nodeCount && loss == null; node++) {
            if (nowNs - stage.heardAtNs[node] > ANSWER_WITHIN_NS + cycleNs) {
                loss = nodes.describe(node) + " stopped answering at "
                        + Words.number(Nanos.toSeconds(stage.heardAtNs[node]), 2) + " s";
            }
        }
        if (loss != null) {
            stage.bench.stopAll();
        }
    }

    /** A bus that the scenario itself holds up stalls the cycle, also for a while after it is free again. */
    private boolean isBusStuck(int train, long nowNs) {
        Event.Action stuck = new Event.PartFailure(train, PartFault.I2C_STUCK);
        return scenario.events().stream()
                .anyMatch(event -> event.action().equals(stuck)
                        && nowNs >= Nanos.of(event.atS())
                        && nowNs - ANSWER_WITHIN_NS < Nanos.of(event.untilS()));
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
