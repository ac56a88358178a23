package org.vcts.onboard.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.vcts.proto.node.Monitor;

/** Counts the bytes that each part of the cycle allocates on the calling thread. */
final class AllocationCounter implements Monitor {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final Map<Part, AtomicLong> bytes = new EnumMap<>(Part.class);

    @Override
    public void start(Part part) {
        counterOf(part).addAndGet(-threads.getCurrentThreadAllocatedBytes());
    }

    @Override
    public void stop(Part part) {
        counterOf(part).addAndGet(threads.getCurrentThreadAllocatedBytes());
    }

    long bytes(Part part) {
        return counterOf(part).get();
    }

    void reset() {
        Stream.of(Part.values()).forEach(part -> counterOf(part).set(0));
    }

    private AtomicLong counterOf(Part part) {
        return bytes.computeIfAbsent(part, first -> new AtomicLong());
    }
}
