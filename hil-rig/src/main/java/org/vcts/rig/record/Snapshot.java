package org.vcts.rig.record;

import java.util.List;

/**
 * The whole network at one sample.
 *
 * @param notes what has happened since the sample before, in words
 */
public record Snapshot(double timeS, List<TraceRow> trains, List<PointsState> points, List<String> notes) {
    public record PointsState(int position, boolean locked) {}
}
