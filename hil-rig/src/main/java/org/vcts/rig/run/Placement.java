package org.vcts.rig.run;

import com.google.protobuf.ByteString;
import java.security.SecureRandom;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.RunKeys;
import org.vcts.proto.wire.Assignment;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.PeerKey;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/** Which host each node of a run is on, and the keys that follow from that. */
final class Placement implements LinkKeys {
    private final SecureRandom entropy = new SecureRandom();
    private final long run = entropy.nextLong() | 1;
    private final BenchFile bench;
    private final List<Train> trains;

    Placement(Scenario scenario, BenchFile bench) {
        this.bench = bench;
        trains = scenario.trains();
    }

    long run() {
        return run;
    }

    /** Null for a node on this machine. */
    BenchFile.@Nullable Host hostOf(int node) {
        return node <= Envelope.TRACKSIDE
                ? null
                : bench.hosts().get(trains.get(Missions.trainOf(node)).id());
    }

    /** Empty between two other hosts, whose key the rig does not use. */
    @Override
    public ByteString between(int first, int second) {
        BenchFile.Host ofFirst = hostOf(first);
        BenchFile.Host ofSecond = hostOf(second);
        if (ofFirst == null) {
            return ofSecond == null
                    ? LinkKeys.drawn(entropy::nextLong).between(first, second)
                    : RunKeys.derive(bench.keyOf(keyNameOf(first), ofSecond), run, first, second);
        }
        return ofSecond == null ? between(second, first) : ByteString.EMPTY;
    }

    /** The launch for another host, which finds its keys by name. */
    Assignment assignmentOf(NodeLaunch launch) {
        NodeLaunch.Builder keyless = launch.toBuilder();
        keyless.getKeysBuilderList().forEach(PeerKey.Builder::clearKey);
        return Assignment.newBuilder()
                .setLaunch(keyless)
                .addAllKeyNames(launch.getKeysList().stream()
                        .map(key -> keyNameOf(key.getPeer()))
                        .toList())
                .build();
    }

    /** A train on this machine goes by the rig's name. */
    private String keyNameOf(int node) {
        BenchFile.Host host = hostOf(node);
        return host != null ? host.unit() : node == Envelope.TRACKSIDE ? KeyFile.TRACKSIDE : KeyFile.RIG;
    }
}
