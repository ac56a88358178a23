package org.vcts.proto.mcap;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * Writes protobuf messages as an MCAP file in uncompressed, indexed chunks, with every checksum. Each chunk is complete
 * in itself, so a file that is cut short can be read up to its last whole one.
 */
public final class McapWriter {
    private static final int CHUNK_BYTES = 1 << 20;

    private static final class Channel {
        final int id;
        final Fields index = new Fields();
        long count;

        Channel(int id) {
            this.id = id;
        }
    }

    private final WritableByteChannel out;
    private final CRC32 dataCrc = new CRC32();
    private final Map<Descriptor, Integer> schemaIds = new HashMap<>();
    private final Map<String, Channel> channels = new LinkedHashMap<>();
    /** The summary's groups, by opcode. */
    private final Map<Integer, Fields> summary = new TreeMap<>();

    private final Fields chunk = new Fields();

    private long position;
    private int chunkCount;
    private int metadataCount;
    private long chunkStartNs = Long.MAX_VALUE;
    private long chunkEndNs;
    private long startNs = Long.MAX_VALUE;
    private long endNs;

    public McapWriter(WritableByteChannel out, String library) throws IOException {
        this.out = out;
        emit(new Fields()
                .raw(Mcap.MAGIC.toByteArray())
                .record(Mcap.HEADER, new Fields().text("").text(library)));
    }

    public void metadata(String name, Map<String, String> entries) throws IOException {
        Fields map = new Fields();
        new TreeMap<>(entries).forEach((key, value) -> map.text(key).text(value));
        Fields record =
                new Fields().record(Mcap.METADATA, new Fields().text(name).sized(map));
        summarise(
                Mcap.METADATA_INDEX,
                new Fields().u64(position).u64(record.size()).text(name));
        metadataCount++;
        emit(record);
    }

    /** All messages of a topic must be of one type. */
    public void write(String topic, long timeNs, Message message) throws IOException {
        Channel channel = channels.get(topic);
        if (channel == null) {
            channel = declare(topic, message.getDescriptorForType());
        }
        channel.index.u64(timeNs).u64(chunk.size());
        byte[] payload = message.toByteArray();
        chunk.u8(Mcap.MESSAGE)
                .u64(22L + payload.length)
                .u16(channel.id)
                .u32(channel.count++)
                .u64(timeNs)
                .u64(timeNs)
                .raw(payload);
        chunkStartNs = Math.min(chunkStartNs, timeNs);
        chunkEndNs = Math.max(chunkEndNs, timeNs);
        if (chunk.size() >= CHUNK_BYTES) {
            closeChunk();
        }
    }

    /** Writes out what has gathered, so that it survives a crash. */
    public void closeChunk() throws IOException {
        if (chunk.size() == 0) {
            return;
        }
        long chunkAt = position;
        Fields head = new Fields()
                .u64(chunkStartNs)
                .u64(chunkEndNs)
                .u64(chunk.size())
                .u32(chunk.crc())
                .text("")
                .u64(chunk.size());
        emit(new Fields().u8(Mcap.CHUNK).u64((long) head.size() + chunk.size()).raw(head));
        emit(chunk);
        long indexesAt = position;
        Fields indexes = new Fields();
        Fields offsets = new Fields();
        for (Channel channel : channels.values()) {
            if (channel.index.size() > 0) {
                offsets.u16(channel.id).u64(indexesAt + indexes.size());
                indexes.record(Mcap.MESSAGE_INDEX, new Fields().u16(channel.id).sized(channel.index));
                channel.index.clear();
            }
        }
        emit(indexes);
        summarise(
                Mcap.CHUNK_INDEX,
                new Fields()
                        .u64(chunkStartNs)
                        .u64(chunkEndNs)
                        .u64(chunkAt)
                        .u64(indexesAt - chunkAt)
                        .sized(offsets)
                        .u64(indexes.size())
                        .text("")
                        .u64(chunk.size())
                        .u64(chunk.size()));
        startNs = Math.min(startNs, chunkStartNs);
        endNs = Math.max(endNs, chunkEndNs);
        chunkCount++;
        chunk.clear();
        chunkStartNs = Long.MAX_VALUE;
        chunkEndNs = 0;
    }

    /** Ends the file with its summary. The channel stays open. */
    public void finish() throws IOException {
        closeChunk();
        emit(new Fields().record(Mcap.DATA_END, new Fields().u32(dataCrc.getValue())));
        Fields counts = new Fields();
        channels.values().forEach(channel -> counts.u16(channel.id).u64(channel.count));
        summarise(
                Mcap.STATISTICS,
                new Fields()
                        .u64(channels.values().stream()
                                .mapToLong(channel -> channel.count)
                                .sum())
                        .u16(schemaIds.size())
                        .u32(channels.size())
                        .u32(0)
                        .u32(metadataCount)
                        .u32(chunkCount)
                        .u64(Math.min(startNs, endNs))
                        .u64(endNs)
                        .sized(counts));
        Fields tail = new Fields();
        Fields offsets = new Fields();
        summary.forEach((opcode, group) -> {
            offsets.record(
                    Mcap.SUMMARY_OFFSET,
                    new Fields().u8(opcode).u64(position + tail.size()).u64(group.size()));
            tail.raw(group);
        });
        long offsetsAt = position + tail.size();
        tail.raw(offsets).u8(Mcap.FOOTER).u64(20).u64(position).u64(offsetsAt);
        emit(tail.u32(tail.crc()).raw(Mcap.MAGIC.toByteArray()));
    }

    private Channel declare(String topic, Descriptor type) {
        if (schemaIds.putIfAbsent(type, schemaIds.size() + 1) == null) {
            Set<FileDescriptor> files = new LinkedHashSet<>();
            addWithImports(type.getFile(), files);
            byte[] described = FileDescriptorSet.newBuilder()
                    .addAllFile(files.stream().map(FileDescriptor::toProto).toList())
                    .build()
                    .toByteArray();
            define(
                    Mcap.SCHEMA,
                    new Fields()
                            .u16(schemaIds.size())
                            .text(type.getFullName())
                            .text("protobuf")
                            .sized(described));
        }
        Channel channel = new Channel(channels.size() + 1);
        channels.put(topic, channel);
        define(
                Mcap.CHANNEL,
                new Fields()
                        .u16(channel.id)
                        .u16(schemaIds.getOrDefault(type, 0))
                        .text(topic)
                        .text("protobuf")
                        .u32(0));
        return channel;
    }

    private static void addWithImports(FileDescriptor file, Set<FileDescriptor> files) {
        file.getDependencies().forEach(imported -> addWithImports(imported, files));
        files.add(file);
    }

    private void define(int opcode, Fields content) {
        chunk.record(opcode, content);
        summarise(opcode, content);
    }

    private void summarise(int opcode, Fields content) {
        summary.computeIfAbsent(opcode, key -> new Fields()).record(opcode, content);
    }

    private void emit(Fields fields) throws IOException {
        dataCrc.update(fields.view());
        for (ByteBuffer bytes = fields.view(); bytes.hasRemaining(); ) {
            position += out.write(bytes);
        }
    }
}
