package org.vcts.onboard.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.BoardClock;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.proto.input.Words;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.recording.Player;
import org.vcts.proto.recording.Recordings;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.NodeStep;

/** Plays one train's part of a recording at its own pace, and measures the controller on the machine that it runs on. */
public final class CycleBenchmark implements Recordings.Listener {
    /** The share of the time that is left to the compilers, as the rig's rehearsal does it for a run. */
    private static final double WARM_UP_SHARE = 0.1;

    private static final double MOST_P99_MS = 1;
    private static final double MOST_GROWTH_MB = 1;
    private static final double NANOS_PER_MS = 1e6;
    private static final double BYTES_PER_MB = 1 << 20;

    /**
     * Times are in ms. All but {@code durationS} and the heap's limit leave out the warm-up.
     *
     * @param heapWarmMb in use after a full collection at the end of the warm-up
     */
    public record Result(
            boolean met,
            String train,
            double durationS,
            long cycles,
            double medianMs,
            double p99Ms,
            double worstMs,
            long estimationBytes,
            long controlBytes,
            long protectionBytes,
            double heapLimitMb,
            double heapWarmMb,
            double heapEndMb,
            long collections,
            long collectingMs) {}

    private final BoardClock clock;
    private final String train;
    private final long durationNs;
    private final Map<Integer, NodeLaunch> launches = new HashMap<>();
    private final Set<String> seen = new TreeSet<>();
    private final AllocationCounter allocated = new AllocationCounter();
    private final Histogram workNs = new Histogram(Nanos.of(60), 3);
    private @Nullable Player player;
    private long startNs;
    private long playedNs;
    private double heapWarmMb = Double.NaN;
    private long collectionsWarm;
    private long collectingWarmMs;

    private CycleBenchmark(BoardClock clock, String train, double durationS) {
        this.clock = clock;
        this.train = train;
        durationNs = Nanos.of(durationS);
    }

    public static Result of(InputStream recording, String train, double durationS, BoardClock clock)
            throws IOException {
        CycleBenchmark benchmark = new CycleBenchmark(clock, train, durationS);
        Recordings.read(recording, benchmark);
        return benchmark.result();
    }

    @Override
    public void onMission(NodeLaunch launch) {
        launches.put(launch.getNode(), launch);
    }

    @Override
    public void onStep(String name, NodeStep step) throws IOException {
        if (name.startsWith("train/")) {
            seen.add(name.substring("train/".length()));
        }
        if (!name.equals("train/" + train) || playedNs >= durationNs) {
            return;
        }
        if (player == null) {
            NodeLaunch launch = launches.get(step.getNode());
            if (launch == null) {
                throw new IOException("a step of " + name + " comes before its mission");
            }
            player = new Player(launch, OnboardUnit.watchedBy(allocated), null);
            startNs = clock.nowNs();
        }
        playedNs = step.getPlantNs();
        if (Double.isNaN(heapWarmMb) && playedNs >= WARM_UP_SHARE * (double) durationNs) {
            heapWarmMb = liveHeapMb();
            collectionsWarm = collections(GarbageCollectorMXBean::getCollectionCount);
            collectingWarmMs = collections(GarbageCollectorMXBean::getCollectionTime);
            allocated.reset();
            workNs.reset();
        }
        clock.waitUntil(startNs + playedNs);
        long beforeNs = System.nanoTime();
        player.play(step);
        if (!step.hasReceived()) {
            workNs.recordValue(Math.min(workNs.getHighestTrackableValue(), System.nanoTime() - beforeNs));
        }
    }

    private Result result() throws IOException {
        if (player == null) {
            throw new IOException("has no train '" + train + "'; expected " + Words.either(seen));
        }
        if (playedNs < durationNs) {
            throw new IOException("lasts only " + Words.number(Nanos.toSeconds(playedNs), 1)
                    + " s; record a longer run, or lower --duration");
        }
        long collections = collections(GarbageCollectorMXBean::getCollectionCount) - collectionsWarm;
        long collectingMs = collections(GarbageCollectorMXBean::getCollectionTime) - collectingWarmMs;
        double heapEndMb = liveHeapMb();
        double p99Ms = workNs.getValueAtPercentile(99) / NANOS_PER_MS;
        boolean allocates = Stream.of(Monitor.Part.values()).anyMatch(part -> allocated.bytes(part) > 0);
        return new Result(
                p99Ms <= MOST_P99_MS && !allocates && heapEndMb - heapWarmMb <= MOST_GROWTH_MB,
                train,
                Nanos.toSeconds(playedNs),
                workNs.getTotalCount(),
                workNs.getValueAtPercentile(50) / NANOS_PER_MS,
                p99Ms,
                workNs.getMaxValue() / NANOS_PER_MS,
                allocated.bytes(Monitor.Part.ESTIMATION),
                allocated.bytes(Monitor.Part.CONTROL),
                allocated.bytes(Monitor.Part.PROTECTION),
                Runtime.getRuntime().maxMemory() / BYTES_PER_MB,
                heapWarmMb,
                heapEndMb,
                collections,
                collectingMs);
    }

    private static long collections(ToLongFunction<GarbageCollectorMXBean> figure) {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(figure)
                .sum();
    }

    private static double liveHeapMb() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / BYTES_PER_MB;
    }
}
