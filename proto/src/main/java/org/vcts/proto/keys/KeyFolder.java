package org.vcts.proto.keys;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.vcts.proto.input.InputException;
import org.vcts.proto.output.OwnFiles;

/** The key files of all nodes of a bench, each named after its node. */
public final class KeyFolder {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,62}");

    private KeyFolder() {}

    public static KeyFile read(Path folder, String node) {
        KeyFile keys = KeyFile.read(folder.resolve(node + KeyFile.ENDING));
        if (!keys.node().equals(node)) {
            throw new InputException(
                    keys.file() + ": holds the keys of '" + keys.node() + "'; expected those of '" + node + "'");
        }
        return keys;
    }

    /** Gives each pair of nodes a key. A key that is there already is kept, so units can be added. Returns what changed. */
    public static List<Path> complete(Path folder, List<String> units, SecureRandom random) throws IOException {
        Set<String> nodes = new LinkedHashSet<>(List.of(KeyFile.RIG, KeyFile.TRACKSIDE));
        for (String unit : units) {
            if (!NAME.matcher(unit).matches()
                    || unit.equalsIgnoreCase(KeyFile.RIG)
                    || unit.equalsIgnoreCase(KeyFile.TRACKSIDE)) {
                throw new InputException(
                        "'" + unit
                                + "' cannot name a unit; expected letters, digits, '-', '_' or '.', such as pi-1, and neither rig nor trackside");
            }
        }
        OwnFiles.prepare(folder);
        nodes.addAll(existing(folder, KeyFile.RIG).keySet());
        nodes.addAll(units);
        Map<String, Map<String, ByteString>> before = new LinkedHashMap<>();
        nodes.forEach(node -> before.put(node, existing(folder, node)));

        Map<Set<String>, ByteString> pairs = new HashMap<>();
        before.forEach((node, keys) -> keys.forEach((peer, key) -> {
            ByteString theirs = pairs.putIfAbsent(new HashSet<>(List.of(node, peer)), key);
            if (theirs != null && !theirs.equals(key)) {
                throw new InputException(
                        "%s: %s and %s have different keys for each other; expected files that were made together"
                                .formatted(folder, node, peer));
            }
        }));
        List<Path> written = new ArrayList<>();
        for (Map.Entry<String, Map<String, ByteString>> node : before.entrySet()) {
            Map<String, ByteString> keys = new LinkedHashMap<>(node.getValue());
            nodes.stream()
                    .filter(peer -> !peer.equals(node.getKey()))
                    .forEach(peer ->
                            keys.put(peer, pairs.computeIfAbsent(Set.of(node.getKey(), peer), pair -> draw(random))));
            if (!keys.equals(node.getValue())) {
                KeyFile file = new KeyFile(folder.resolve(node.getKey() + KeyFile.ENDING), node.getKey(), keys);
                file.write();
                written.add(file.file());
            }
        }
        return written;
    }

    private static Map<String, ByteString> existing(Path folder, String node) {
        return Files.exists(folder.resolve(node + KeyFile.ENDING))
                ? read(folder, node).keys()
                : Map.of();
    }

    private static ByteString draw(SecureRandom random) {
        byte[] key = new byte[KeyFile.KEY_BYTES];
        random.nextBytes(key);
        return ByteString.copyFrom(key);
    }
}
