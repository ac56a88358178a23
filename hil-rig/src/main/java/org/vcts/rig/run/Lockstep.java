package org.vcts.rig.run;

import java.util.SplittableRandom;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.JournallingNode;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.scenario.Scenario;

/** Runs every node in this thread, in virtual time. Radio messages are the same authenticated bytes as on a network. */
final class Lockstep {
    private static final int CYCLES_PER_PROGRESS = 2000;

    private final Bench bench;
    private final Node[] nodes;
    private final Transmitter air;
    private final Radio.Receiver receiver = this::deliver;
    private long nowNs;

    private Lockstep(Scenario scenario, Bench bench) {
        this.bench = bench;
        air = datagram -> bench.radio().send(nowNs, datagram);
        // Nothing leaves the process, so keys and nonces may follow from the seed.
        SplittableRandom entropy = new SplittableRandom(~scenario.seed());
        Missions missions = new Missions(scenario, entropy::nextLong);
        nodes = new Node[missions.nodeCount()];
        for (int node = Envelope.TRACKSIDE; node < nodes.length; node++) {
            NodeLaunch launch = missions.launch(node);
            Recorder recorder = bench.recorder();
            if (recorder == null) {
                nodes[node] = new NodeHost(launch, Missions.factoryOf(launch), entropy::nextLong);
            } else {
                recorder.mission(launch);
                nodes[node] =
                        new JournallingNode(launch, Missions.factoryOf(launch), entropy::nextLong, recorder::step);
            }
        }
    }

    static Conduct run(Scenario scenario, Bench bench, Progress progress) {
        Lockstep lockstep = new Lockstep(scenario, bench);
        long cycleNs = Nanos.of(scenario.settings().control().getCycleS());
        long startNs = System.nanoTime();
        for (long cycle = 1; !bench.isOver(); cycle++) {
            lockstep.cycle();
            bench.advanceTo(cycle * cycleNs);
            if (cycle % CYCLES_PER_PROGRESS == 0) {
                progress.update(bench.reading());
            }
        }
        return new Conduct(Mode.LOCKSTEP, Nanos.toSeconds(System.nanoTime() - startNs), Double.NaN, null, true);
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
