package org.vcts.proto.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads text as editors save it: UTF-8, or UTF-16 or UTF-32 with a byte-order mark. */
public final class TextFiles {
    private static final int MAX_BYTES = 8 << 20;

    private TextFiles() {}

    public static String read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file + ": this is a folder; expected a file");
            }
            // By reading and not by asking, since a pipe or a device has no size.
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(MAX_BYTES + 1);
                if (bytes.length > MAX_BYTES) {
                    throw new InputException(file + ": too large; expected at most " + (MAX_BYTES >> 20) + " MB");
                }
                return decode(bytes, file.toString());
            }
        } catch (IOException e) {
            throw new InputException(file + ": " + reason(e), e);
        }
    }

    /** The cause of a failed file operation, in words. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = failure instanceof FileSystemException onFile ? onFile.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    public static String decode(byte[] bytes, String source) {
        Charset charset = charsetOf(HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)));
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
        String text = decoded.flip().toString();
        int nul = text.indexOf('\0');
        if (result.isError() || nul >= 0) {
            long breaks = text.substring(0, nul >= 0 ? nul : text.length())
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            throw new InputException(
                    new Location(source, (int) breaks + 1),
                    "",
                    "this is not " + charset + " text; save the file as UTF-8");
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static Charset charsetOf(String firstBytes) {
        if (firstBytes.equals("fffe0000") || firstBytes.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        return firstBytes.startsWith("fffe") || firstBytes.startsWith("feff")
                ? StandardCharsets.UTF_16
                : StandardCharsets.UTF_8;
    }
}
