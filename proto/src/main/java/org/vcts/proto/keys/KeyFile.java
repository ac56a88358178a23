package org.vcts.proto.keys;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.vcts.proto.input.Documents;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.TextFiles;
import org.vcts.proto.output.AtomicFile;

/**
 * One node's key for each of its peers, by name. No message of this class shows a key.
 *
 * @param file where it was read, or is to be written
 */
public record KeyFile(Path file, String node, Map<String, ByteString> keys) {
    public static final String FORMAT = "vcts-keys/1";
    public static final String ENDING = ".keys";
    public static final String RIG = "rig";
    public static final String TRACKSIDE = "trackside";
    public static final int KEY_BYTES = 32;

    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    public static KeyFile read(Path file) {
        if (!Files.exists(file)) {
            throw new InputException(file + ": no such file; expected a key file that 'vcts keygen' made");
        }
        Section root = new Section(Documents.read(file), "").format(FORMAT).allow("format", "node", "keys");
        requireOwnerOnly(file);
        Section peers = root.section("keys");
        Map<String, ByteString> keys = new LinkedHashMap<>();
        for (String peer : peers.keys()) {
            String digits = peers.text(peer);
            if (!digits.matches("\\p{XDigit}{" + 2 * KEY_BYTES + "}")) {
                throw peers.error(peer, "damaged; expected " + 2 * KEY_BYTES + " hexadecimal digits");
            }
            keys.put(peer, ByteString.copyFrom(HexFormat.of().parseHex(digits)));
        }
        return new KeyFile(file, root.text("node"), keys);
    }

    public ByteString keyFor(String peer) {
        ByteString key = keys.get(peer);
        if (key == null) {
            throw new InputException(
                    "%s: has no key for '%s'; run 'vcts keygen' with every unit's name, and install the files anew"
                            .formatted(file, peer));
        }
        return key;
    }

    /** Nobody else can read the file at any moment, not even while it is written. */
    void write() throws IOException {
        StringBuilder text =
                new StringBuilder("# Secret. Keep it readable by its owner alone.\nformat: %s\nnode: '%s'\nkeys:\n"
                        .formatted(FORMAT, node));
        keys.forEach((peer, key) ->
                text.append("  '%s': '%s'\n".formatted(peer, HexFormat.of().formatHex(key.toByteArray()))));
        AtomicFile.write(file, text.toString(), PosixFilePermissions.asFileAttribute(OWNER_ONLY));
    }

    @Override
    public String toString() {
        return "the keys of " + node;
    }

    private static void requireOwnerOnly(Path file) {
        try {
            if (!PosixFilePermissions.fromString("rwx------").containsAll(Files.getPosixFilePermissions(file))) {
                throw new InputException(file + ": others can read or change this key file; run 'chmod 600' on it");
            }
        } catch (IOException e) {
            throw new InputException(file + ": " + TextFiles.reason(e), e);
        }
    }
}
