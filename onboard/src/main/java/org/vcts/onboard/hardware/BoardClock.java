package org.vcts.onboard.hardware;

/** The drivers' time: the system's on a Pi, and the model's under emulation in virtual time. */
public interface BoardClock {
    long nowNs();

    void waitUntil(long timeNs);
}
