package org.vcts.rig.remote;

import com.google.protobuf.ByteString;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vcts.proto.input.Addresses;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Words;
import org.vcts.proto.keys.KeyFolder;
import org.vcts.proto.udp.Pieces;

/**
 * Says which trains run on which hosts.
 *
 * @param hosts by the train's id
 */
public record BenchFile(Path file, Path keys, Map<String, Host> hosts) {
    public static final String FORMAT = "vcts-bench/1";
    public static final String DEFAULT_KEYS = "vcts-keys";
    public static final BenchFile NONE = new BenchFile(Path.of(""), Path.of(DEFAULT_KEYS), Map.of());

    /** The unit's name is that of its key file. The address is not looked up yet. */
    public record Host(String unit, InetSocketAddress address) {
        public String describe() {
            return unit + " at " + Addresses.text(address);
        }
    }

    public static BenchFile read(Path file) {
        Section root = new Section(Documents.read(file), "").format(FORMAT).allow("format", "keys", "trains");
        Section trains = root.section("trains");
        if (trains.keys().isEmpty()) {
            throw root.error("trains", "missing; expected at least one, such as {B: {unit: pi-1, host: pi-1.local}}");
        }
        Map<String, Host> hosts = new LinkedHashMap<>();
        for (String id : trains.keys()) {
            Section train = trains.section(id).allow("unit", "host");
            Host host = new Host(train.text("unit"), Addresses.read(train, "host", Pieces.SERVICE_PORT));
            if (hosts.values().stream()
                    .anyMatch(other ->
                            other.unit().equals(host.unit()) || other.address().equals(host.address()))) {
                throw trains.error(id, "shares its unit or its host's port with another train; expected one for each");
            }
            hosts.put(id, host);
        }
        return new BenchFile(file, root.path("keys", file, DEFAULT_KEYS), hosts);
    }

    /** Refuses a train that the scenario does not have, since a slip would else run it on this machine unnoticed. */
    public void requireAmong(List<String> trainIds) {
        for (String id : hosts.keySet()) {
            if (!trainIds.contains(id)) {
                throw new InputException(file + ": trains." + id + ": the scenario has no such train; expected "
                        + Words.either(trainIds));
            }
        }
    }

    /** The key that a node of the rig's own machine shares with a unit. */
    public ByteString keyOf(String node, Host host) {
        return KeyFolder.read(keys, node).keyFor(host.unit());
    }
}
