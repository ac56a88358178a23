package org.vcts.onboard.pi;

import java.util.concurrent.locks.LockSupport;
import org.vcts.onboard.hardware.BoardClock;

/** Real time. */
public final class SystemClock implements BoardClock {
    @Override
    public long nowNs() {
        return System.nanoTime();
    }

    @Override
    public void waitUntil(long timeNs) {
        for (long leftNs; (leftNs = timeNs - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(leftNs);
        }
    }
}
