package org.vcts.rig.run;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Signatures;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.node.NodeHost;
import org.vcts.proto.wire.Reception;
import org.vcts.rig.body.SimulatedBody;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;

/** A lockstep run in which the follower's leader, or its RBC, sends authentic messages that a test has altered. */
final class Tampering {
    private static final int HEADER_BYTES = 54;
    private static final int SIGNATURE_BYTES = 16;

    private final Bench bench;
    private final Node[] nodes;
    private final Signatures signatures;
    private final int victim;
    private long nowNs;

    Tampering(Scenario scenario, int victim) {
        this.victim = victim;
        bench = new Bench(scenario, Outputs.NONE, SimulatedBody::new);
        SplittableRandom entropy = new SplittableRandom(1);
        Missions missions = new Missions(scenario, LinkKeys.drawn(entropy::nextLong), false);
        signatures = new Signatures(missions.keysOf(victim));
        nodes = new Node[missions.nodeCount()];
        for (int node = Envelope.TRACKSIDE; node < nodes.length; node++) {
            nodes[node] =
                    new NodeHost(missions.launch(node), Missions.factoryOf(missions.launch(node)), entropy::nextLong);
        }
    }

    /** Runs on to the time. Each payload from the source to the victim passes through the function and is signed anew. */
    Tampering runUntil(double timeS, int source, UnaryOperator<byte[]> alter) {
        Transmitter air = datagram -> bench.radio().send(nowNs, datagram);
        while (!bench.isOver() && bench.timeNs() < Nanos.of(timeS)) {
            bench.radio().deliverUntil(bench.timeNs(), (atNs, destination, datagram) -> {
                nowNs = atNs;
                boolean altered = destination == victim
                        && Envelope.sourceOf(datagram) == source
                        && datagram.length > HEADER_BYTES + SIGNATURE_BYTES;
                nodes[destination].receive(atNs, altered ? resealed(datagram, alter) : datagram, air);
            });
            nowNs = bench.timeNs();
            for (int node = Envelope.TRACKSIDE; node < nodes.length; node++) {
                bench.take(
                        nowNs,
                        node,
                        nodes[node].cycle(nowNs, bench.frameFor(node).build(), air));
            }
            bench.advanceTo(nowNs + 20_000_000);
        }
        return this;
    }

    Summary conclude() {
        return bench.conclude(new Conduct(Setup.of(Mode.LOCKSTEP), 0, Double.NaN, null, true, List.of()));
    }

    private byte[] resealed(byte[] datagram, UnaryOperator<byte[]> alter) {
        byte[] payload = alter.apply(Arrays.copyOfRange(datagram, HEADER_BYTES, datagram.length - SIGNATURE_BYTES));
        ByteString unsigned = ByteString.copyFrom(datagram, 0, HEADER_BYTES).concat(ByteString.copyFrom(payload));
        return signatures.restore(Reception.newBuilder()
                .setDatagram(unsigned)
                .setLength(unsigned.size() + SIGNATURE_BYTES)
                .setAuthentic(true)
                .build());
    }
}
