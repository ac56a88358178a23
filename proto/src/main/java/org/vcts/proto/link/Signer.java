package org.vcts.proto.link;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Writes and checks the truncated HMAC-SHA-256 that ends a datagram and covers all bytes before it. */
final class Signer {
    private static final String ALGORITHM = "HmacSHA256";
    private static final int LEAST_KEY_BYTES = 16;

    private final Mac mac;

    Signer(byte[] key) {
        mac = macFor(key);
    }

    static Mac macFor(byte[] key) {
        if (key.length < LEAST_KEY_BYTES) {
            throw new IllegalArgumentException("a link key needs at least " + LEAST_KEY_BYTES + " bytes");
        }
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java runtime has no " + ALGORITHM, e);
        }
    }

    void sign(byte[] datagram) {
        int signedBytes = datagram.length - Envelope.SIGNATURE_BYTES;
        System.arraycopy(signatureOf(datagram), 0, datagram, signedBytes, Envelope.SIGNATURE_BYTES);
    }

    boolean verifies(byte[] datagram) {
        byte[] claimed = Arrays.copyOfRange(datagram, datagram.length - Envelope.SIGNATURE_BYTES, datagram.length);
        return MessageDigest.isEqual(claimed, signatureOf(datagram));
    }

    private byte[] signatureOf(byte[] datagram) {
        mac.update(datagram, 0, datagram.length - Envelope.SIGNATURE_BYTES);
        return Arrays.copyOf(mac.doFinal(), Envelope.SIGNATURE_BYTES);
    }
}
