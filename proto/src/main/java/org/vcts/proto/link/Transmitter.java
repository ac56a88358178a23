package org.vcts.proto.link;

/** Takes a sealed datagram on its way. The envelope names the destination. */
@FunctionalInterface
public interface Transmitter {
    void transmit(byte[] datagram);
}
