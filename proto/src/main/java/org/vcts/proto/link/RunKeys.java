package org.vcts.proto.link;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import javax.crypto.Mac;

/** Derives the key of one link in one run from the key that its two hosts share, so no key ever crosses a network. */
public final class RunKeys {
    private static final byte[] PURPOSE = "vcts link key 1".getBytes(StandardCharsets.US_ASCII);

    private RunKeys() {}

    /** The same from either end. */
    public static ByteString derive(ByteString shared, long run, int node, int peer) {
        Mac mac = Signer.macFor(shared.toByteArray());
        mac.update(PURPOSE);
        return ByteString.copyFrom(mac.doFinal(ByteBuffer.allocate(Long.BYTES + 2 * Integer.BYTES)
                .putLong(run)
                .putInt(Math.min(node, peer))
                .putInt(Math.max(node, peer))
                .array()));
    }
}
