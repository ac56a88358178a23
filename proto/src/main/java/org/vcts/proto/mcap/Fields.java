package org.vcts.proto.mcap;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** A growing run of little-endian fields. */
final class Fields {
    private ByteBuffer bytes = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);

    Fields u8(int value) {
        room(1).put((byte) value);
        return this;
    }

    Fields u16(int value) {
        room(2).putShort((short) value);
        return this;
    }

    Fields u32(long value) {
        room(4).putInt((int) value);
        return this;
    }

    Fields u64(long value) {
        room(8).putLong(value);
        return this;
    }

    Fields raw(byte[] value) {
        room(value.length).put(value);
        return this;
    }

    Fields raw(Fields other) {
        room(other.size()).put(other.view());
        return this;
    }

    Fields sized(byte[] value) {
        return u32(value.length).raw(value);
    }

    /** A map or an array, which is counted in bytes. */
    Fields sized(Fields other) {
        return u32(other.size()).raw(other);
    }

    Fields text(String value) {
        return sized(value.getBytes(StandardCharsets.UTF_8));
    }

    Fields record(int opcode, Fields content) {
        return u8(opcode).u64(content.size()).raw(content);
    }

    int size() {
        return bytes.position();
    }

    void clear() {
        bytes.clear();
    }

    ByteBuffer view() {
        return bytes.duplicate().flip();
    }

    long crc() {
        CRC32 crc = new CRC32();
        crc.update(view());
        return crc.getValue();
    }

    private ByteBuffer room(int count) {
        if (bytes.remaining() < count) {
            bytes = ByteBuffer.allocate(2 * (size() + count))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(view());
        }
        return bytes;
    }
}
