// Reads a recording through its index and as a stream, with every checksum verified, and prints what it saw as JSON.
import { readFileSync } from "node:fs";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";
import protobuf from "protobufjs";
import descriptor from "protobufjs/ext/descriptor/index.js";

const file = readFileSync(process.argv[2]);

/** @returns {number} how many messages the file holds */
function countAsStream() {
  const reader = new McapStreamReader({ validateCrcs: true });
  reader.append(file);
  let count = 0;
  for (let record; (record = reader.nextRecord()); ) {
    count += record.type === "Message" ? 1 : 0;
  }
  if (!reader.done()) {
    throw new Error("the stream has no proper end");
  }
  return count;
}

/**
 * @param {{name: string, data: Uint8Array}} schema
 * @returns {protobuf.Type} built from nothing but what the file says
 */
function typeOf(schema) {
  return protobuf.Root.fromDescriptor(descriptor.FileDescriptorSet.decode(schema.data)).lookupType(schema.name);
}

const reader = await McapIndexedReader.Initialize({
  readable: {
    /** @returns {Promise<bigint>} */
    size: async () => BigInt(file.length),
    /** @type {(offset: bigint, size: bigint) => Promise<Uint8Array>} */
    read: async (offset, size) => file.subarray(Number(offset), Number(offset + size)),
  },
});
/** @type {Map<number, protobuf.Type>} */
const types = new Map([...reader.schemasById].map(([id, schema]) => [id, typeOf(schema)]));
const seen = { streamed: countAsStream(), counted: Number(reader.statistics.messageCount), indexed: 0, nodeSteps: 0, inOneSecond: 0, lastHeadM: 0, format: "" };

for await (const message of reader.readMessages({ validateCrcs: true })) {
  const channel = reader.channelsById.get(message.channelId);
  const decoded = types.get(channel.schemaId).decode(message.data);
  seen.indexed++;
  seen.nodeSteps += channel.topic.startsWith("/node/") ? 1 : 0;
  seen.lastHeadM = channel.topic === "/plant/A" ? decoded.head_m : seen.lastHeadM;
}
for await (const _ of reader.readMessages({ topics: ["/plant/B"], startTime: 30_000_000_000n, endTime: 30_999_999_999n })) {
  seen.inOneSecond++;
}
for await (const record of reader.readMetadata({ name: "vcts" })) {
  seen.format = record.metadata.get("format");
}
console.log(JSON.stringify(seen));
