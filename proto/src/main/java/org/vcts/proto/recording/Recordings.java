package org.vcts.proto.recording;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.vcts.proto.mcap.McapReader;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** The layout of a recording, and how to read what its nodes did. */
public final class Recordings {
    public static final String FILE = "run.mcap";
    public static final String FORMAT = "vcts-recording/1";
    public static final String METADATA = "vcts";
    public static final String MISSION_TOPIC = "/mission";
    public static final String NODE_TOPICS = "/node/";

    /** The recording has no keys. Any will do, since each datagram that was authentic is signed anew. */
    private static final ByteString STAND_IN_KEY = ByteString.copyFrom(new byte[32]);

    /** Takes a recording's missions and steps in order. */
    public interface Listener {
        /** The launch has stand-in keys. */
        void onMission(NodeLaunch launch) throws IOException;

        /** The name is such as "trackside" or "train/A". */
        void onStep(String name, NodeStep step) throws IOException;
    }

    private Recordings() {}

    /** The recording that a user means: the file itself, or the one in a folder of results. */
    public static Path in(Path given) {
        return Files.isDirectory(given) ? given.resolve(FILE) : given;
    }

    /** False if the recording was cut short. Throws {@link IOException} if it is none, or is damaged. */
    public static boolean read(InputStream recording, Listener listener) throws IOException {
        return McapReader.read(recording, new McapReader.Listener() {
            private boolean ours;

            @Override
            public void onMetadata(String name, Map<String, String> entries) throws IOException {
                if (name.equals(METADATA)) {
                    ours = FORMAT.equals(entries.get("format"));
                    if (!ours) {
                        throw new IOException("its format is " + entries.get("format") + "; expected " + FORMAT);
                    }
                }
            }

            @Override
            public void onMessage(String topic, ByteBuffer payload) throws IOException {
                if (!ours) {
                    throw new IOException("not a recording made by vcts");
                }
                handOn(topic, payload, listener);
            }
        });
    }

    private static void handOn(String topic, ByteBuffer payload, Listener listener) throws IOException {
        try {
            if (topic.equals(MISSION_TOPIC)) {
                NodeLaunch.Builder launch = NodeLaunch.parseFrom(payload).toBuilder();
                launch.getKeysBuilderList().forEach(key -> key.setKey(STAND_IN_KEY));
                listener.onMission(launch.build());
            } else if (topic.startsWith(NODE_TOPICS)) {
                listener.onStep(
                        topic.substring(NODE_TOPICS.length(), Math.max(NODE_TOPICS.length(), topic.lastIndexOf('/'))),
                        NodeStep.parseFrom(payload));
            }
        } catch (RuntimeException senseless) {
            throw new IOException("a message on " + topic + " makes no sense: " + senseless.getMessage(), senseless);
        }
    }
}
