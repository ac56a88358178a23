package org.vcts.proto.mcap;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** Reads an MCAP file from its start, with no need of its summary, and checks each chunk before it hands any of it on. */
public final class McapReader {
    private static final int MAX_RECORD_BYTES = 64 << 20;

    /** Takes what the file holds, in the order in which it was written. */
    public interface Listener {
        void onMetadata(String name, Map<String, String> entries) throws IOException;

        void onMessage(String topic, ByteBuffer payload) throws IOException;
    }

    private final Listener listener;
    private final Map<Integer, String> topics = new HashMap<>();

    private McapReader(Listener listener) {
        this.listener = listener;
    }

    /**
     * Reads to the end of the data.
     *
     * @return false if the file was cut short; every whole chunk has then been read
     * @throws IOException if it is no MCAP file, or is damaged
     */
    public static boolean read(InputStream in, Listener listener) throws IOException {
        if (!ByteString.copyFrom(in.readNBytes(Mcap.MAGIC.size())).equals(Mcap.MAGIC)) {
            throw new IOException("not an MCAP file");
        }
        McapReader reader = new McapReader(listener);
        for (long position = Mcap.MAGIC.size(); ; ) {
            ByteBuffer prefix = little(in.readNBytes(Mcap.PREFIX_BYTES));
            // A file system that lost power may leave zeros where the last writes were to go.
            if (prefix.remaining() < Mcap.PREFIX_BYTES || prefix.get(0) == 0) {
                return false;
            }
            int opcode = prefix.get();
            long length = prefix.getLong();
            if (length < 0 || length > MAX_RECORD_BYTES) {
                throw new IOException("damaged at byte " + position + ": a record of impossible length");
            }
            ByteBuffer content = little(in.readNBytes((int) length));
            if (content.remaining() < length || opcode == Mcap.DATA_END) {
                return content.remaining() == length;
            }
            try {
                reader.take(opcode, content);
            } catch (BufferUnderflowException e) {
                throw new IOException("damaged at byte " + position + ": a record is shorter than its fields", e);
            } catch (IOException e) {
                throw new IOException("at byte " + position + ": " + e.getMessage(), e);
            }
            position += Mcap.PREFIX_BYTES + length;
        }
    }

    private void take(int opcode, ByteBuffer content) throws IOException {
        if (opcode == Mcap.CHUNK) {
            takeChunk(content);
        } else if (opcode == Mcap.METADATA) {
            String name = text(content);
            Map<String, String> entries = new HashMap<>();
            for (ByteBuffer map = slice(content, content.getInt()); map.hasRemaining(); ) {
                entries.put(text(map), text(map));
            }
            listener.onMetadata(name, entries);
        } else {
            takeData(opcode, content);
        }
    }

    private void takeChunk(ByteBuffer content) throws IOException {
        slice(content, 3 * Long.BYTES);
        int claimed = content.getInt();
        if (!text(content).isEmpty()) {
            throw new IOException("a compressed chunk; expected the file as vcts wrote it");
        }
        ByteBuffer records = slice(content, content.getLong());
        CRC32 crc = new CRC32();
        crc.update(records.duplicate());
        if (claimed != 0 && claimed != (int) crc.getValue()) {
            throw new IOException("a chunk is damaged: its checksum is wrong");
        }
        while (records.hasRemaining()) {
            takeData(records.get(), slice(records, records.getLong()));
        }
    }

    private void takeData(int opcode, ByteBuffer content) throws IOException {
        if (opcode == Mcap.CHANNEL) {
            int id = content.getChar();
            content.getChar();
            topics.put(id, text(content));
        } else if (opcode == Mcap.MESSAGE) {
            String topic = topics.get((int) content.getChar());
            if (topic == null) {
                throw new IOException("a message on a channel that was never declared");
            }
            slice(content, Integer.BYTES + 2 * Long.BYTES);
            listener.onMessage(topic, content);
        }
    }

    private static String text(ByteBuffer content) {
        return StandardCharsets.UTF_8.decode(slice(content, content.getInt())).toString();
    }

    private static ByteBuffer slice(ByteBuffer content, long length) {
        if (length < 0 || length > content.remaining()) {
            throw new BufferUnderflowException();
        }
        ByteBuffer part = content.slice(content.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
        content.position(content.position() + (int) length);
        return part;
    }

    private static ByteBuffer little(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
