package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.Board;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.onboard.miniature.ModelTrain;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.scenario.Scenario;

/** Runs every node in this thread, in virtual time. Radio messages are the same authenticated bytes as on a network. */
final class Lockstep {
    private static final int CYCLES_PER_PROGRESS = 2000;

    private final Bench bench;
    private final Node[] nodes;
    private final Transmitter air;
    private final Radio.Receiver receiver = this::deliver;
    private final List<NodeLaunch> launches = new ArrayList<>();
    private final List<Board> boards = new ArrayList<>();
    private long nowNs;

    private Lockstep(Scenario scenario, Bench bench, boolean models) {
        this.bench = bench;
        air = datagram -> bench.radio().send(nowNs, datagram);
        // Nothing leaves the process, so keys and nonces may follow from the seed.
        SplittableRandom entropy = new SplittableRandom(~scenario.seed());
        Missions missions = new Missions(scenario, LinkKeys.drawn(entropy::nextLong), models);
        nodes = new Node[missions.nodeCount()];
        for (int node = Envelope.TRACKSIDE; node < nodes.length; node++) {
            NodeLaunch launch = missions.launch(node);
            Recorder recorder = bench.recorder();
            if (recorder != null) {
                recorder.mission(launch);
            }
            launches.add(launch);
            nodes[node] = NodeHost.of(
                    launch, Missions.factoryOf(launch), entropy::nextLong, recorder == null ? null : recorder::step);
        }
    }

    /** The layout is null unless hardware is emulated. */
    static Conduct run(
            Scenario scenario, Setup setup, Bench bench, @Nullable EmulatedLayout layout, Progress progress) {
        Lockstep lockstep = new Lockstep(scenario, bench, layout != null);
        try {
            if (layout != null) {
                lockstep.putOnModels(layout);
            }
            return new Conduct(setup, lockstep.runToEnd(scenario, progress), Double.NaN, null, true, List.of());
        } catch (DeviceFault e) {
            return new Conduct(setup, 0, Double.NaN, e.getMessage(), false, List.of());
        } finally {
            lockstep.boards.forEach(Board::close);
        }
    }

    private void putOnModels(EmulatedLayout layout) throws DeviceFault {
        for (NodeLaunch launch : launches) {
            if (launch.hasModel()) {
                Board board = layout.boardInVirtualTime(Missions.trainOf(launch.getNode()));
                boards.add(board);
                nodes[launch.getNode()] = new ModelTrain(nodes[launch.getNode()], launch, board);
            }
        }
    }

    /** Returns the wall time in s. */
    private double runToEnd(Scenario scenario, Progress progress) {
        long cycleNs = Nanos.of(scenario.settings().control().getCycleS());
        long startNs = System.nanoTime();
        for (long cycle = 1; !bench.isOver(); cycle++) {
            cycle();
            bench.advanceTo(cycle * cycleNs);
            if (cycle % CYCLES_PER_PROGRESS == 0) {
                progress.update(bench.reading());
            }
        }
        return Nanos.toSeconds(System.nanoTime() - startNs);
    }

    private void cycle() {
        bench.radio().deliverUntil(bench.timeNs(), receiver);
        nowNs = bench.timeNs();
        for (int node = Envelope.TRACKSIDE; node < nodes.length; node++) {
            bench.take(
                    nowNs,
                    node,
                    nodes[node].cycle(nowNs, bench.frameFor(node).setRun(1).build(), air));
        }
    }

    private void deliver(long atNs, int destination, byte[] datagram) {
        nowNs = atNs;
        nodes[destination].receive(atNs, datagram, air);
    }
}
