package org.vcts.proto.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.TextFiles;

/** Tells the files that vcts wrote from all others, by a mark in their first bytes. No other file is replaced or removed. */
public final class OwnFiles {
    private static final int MARK_WITHIN_BYTES = 4096;

    private OwnFiles() {}

    /** Makes the folder, and checks before any time is spent that results can be written there. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
            new AtomicFile(folder.resolve("probe")).close();
        } catch (IOException e) {
            throw new InputException(folder + ": cannot write results here: " + TextFiles.reason(e), e);
        }
    }

    public static Path replaceable(Path file, String mark) {
        if (Files.exists(file) && !isOurs(file, mark)) {
            throw new InputException(file + ": exists and was not written by vcts; move it, or choose another --out");
        }
        return file;
    }

    public static void removeIfOurs(Path file, String mark) throws IOException {
        if (isOurs(file, mark)) {
            Files.delete(file);
        }
    }

    /** From a folder, if there is one. */
    public static void removeAllOurs(Path folder, String mark) throws IOException {
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    removeIfOurs(file, mark);
                }
            }
        }
    }

    public static boolean isOurs(Path file, String mark) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MARK_WITHIN_BYTES), StandardCharsets.ISO_8859_1).contains(mark);
        } catch (IOException unreadable) {
            return false;
        }
    }
}
