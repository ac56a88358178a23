package org.vcts.trackside.interlocking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.PointsPlan;
import org.vcts.proto.wire.TracksideInputs;

/**
 * Sets, locks and releases points. Points move only while no train holds them, and a train gets hold of them only once
 * they are detected locked in its position. Trains are served in the order in which they asked.
 */
public final class Interlocking {
    private record Request(int train, int position) {}

    private static final class Points {
        /** A train appears twice if a short loop takes it over the points again within one authority. */
        final List<Integer> holders = new ArrayList<>();

        final List<Request> waiting = new ArrayList<>();
        int ordered = -1;
        TracksideInputs.PointsDetection detected = TracksideInputs.PointsDetection.getDefaultInstance();
    }

    private final List<Points> points = new ArrayList<>();
    private final Map<List<Integer>, Passage> passages = new HashMap<>();

    public Interlocking(List<PointsPlan> plans) {
        for (PointsPlan plan : plans) {
            for (int position = 0; position < plan.getLegsCount(); position++) {
                int leg = plan.getLegs(position);
                passages.put(
                        plan.getFacing() ? List.of(plan.getStem(), leg) : List.of(leg, plan.getStem()),
                        new Passage(points.size(), position, plan));
            }
            points.add(new Points());
        }
    }

    /** Null where the tracks meet at a plain joint. */
    public @Nullable Passage between(int fromTrack, int toTrack) {
        return passages.get(List.of(fromTrack, toTrack));
    }

    public void detect(List<TracksideInputs.PointsDetection> detections) {
        for (int index = 0; index < Math.min(points.size(), detections.size()); index++) {
            Points these = points.get(index);
            these.detected = detections.get(index);
            if (these.ordered < 0) {
                these.ordered = these.detected.getPosition();
            }
        }
    }

    /** Throws each set of points that is free for the train that has waited longest; says whether any is thrown. */
    public boolean throwPoints() {
        boolean thrown = false;
        for (Points these : points) {
            if (these.holders.isEmpty()
                    && !these.waiting.isEmpty()
                    && these.ordered != these.waiting.get(0).position()) {
                these.ordered = these.waiting.get(0).position();
                thrown = true;
            }
        }
        return thrown;
    }

    /** Where each set of points is to lie; empty until all have been detected. */
    public List<Integer> orders() {
        List<Integer> orders = points.stream().map(these -> these.ordered).toList();
        return orders.contains(-1) ? List.of() : orders;
    }

    public boolean isLocked(Passage passage) {
        Points these = points.get(passage.points());
        return these.detected.getLocked()
                && these.detected.getPosition() == passage.position()
                && these.ordered == passage.position();
    }

    /**
     * Gives the train hold of the points, or puts it in the queue for them.
     *
     * @param withConvoy its leader holds them for the same way, so it goes before those that wait
     */
    public boolean acquire(Passage passage, int train, boolean withConvoy) {
        Points these = points.get(passage.points());
        Request request = new Request(train, passage.position());
        if (!these.waiting.contains(request)) {
            these.waiting.add(request);
        }
        if (!isLocked(passage) || !(withConvoy || these.waiting.get(0).equals(request))) {
            return false;
        }
        these.waiting.remove(request);
        these.holders.add(train);
        return true;
    }

    /** For a train that stands on the points, or had authority over them before a restart. */
    public void restore(Passage passage, int train) {
        points.get(passage.points()).holders.add(train);
    }

    public void release(Passage passage, int train) {
        points.get(passage.points()).holders.remove(Integer.valueOf(train));
    }

    /** The train that keeps this one from the points; 0 if it waits only for the points themselves. */
    public int blocker(Passage passage, int train) {
        Points these = points.get(passage.points());
        return Stream.concat(
                        these.holders.stream(), these.waiting.stream().limit(1).map(Request::train))
                .filter(other -> other != train)
                .findFirst()
                .orElse(0);
    }
}
