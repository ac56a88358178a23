package org.vcts.rig.run;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/** Gives each link of a run its key. */
@FunctionalInterface
interface LinkKeys {
    int WORDS = 4;

    ByteString between(int first, int second);

    static LinkKeys drawn(LongSupplier entropy) {
        return (first, second) -> {
            ByteBuffer bytes = ByteBuffer.allocate(WORDS * Long.BYTES);
            while (bytes.hasRemaining()) {
                bytes.putLong(entropy.getAsLong());
            }
            return ByteString.copyFrom(bytes.flip());
        };
    }
}
