package org.vcts.proto.mcap;

import com.google.protobuf.ByteString;
import java.nio.charset.StandardCharsets;

/** The constants of the MCAP file format. */
final class Mcap {
    static final ByteString MAGIC = ByteString.copyFrom("\u0089MCAP0\r\n", StandardCharsets.ISO_8859_1);
    /** An opcode and a length come before each record's content. */
    static final int PREFIX_BYTES = 9;

    static final int HEADER = 0x01;
    static final int FOOTER = 0x02;
    static final int SCHEMA = 0x03;
    static final int CHANNEL = 0x04;
    static final int MESSAGE = 0x05;
    static final int CHUNK = 0x06;
    static final int MESSAGE_INDEX = 0x07;
    static final int CHUNK_INDEX = 0x08;
    static final int STATISTICS = 0x0B;
    static final int METADATA = 0x0C;
    static final int METADATA_INDEX = 0x0D;
    static final int SUMMARY_OFFSET = 0x0E;
    static final int DATA_END = 0x0F;

    private Mcap() {}
}
