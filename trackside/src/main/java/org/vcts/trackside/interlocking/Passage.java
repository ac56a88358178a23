package org.vcts.trackside.interlocking;

import org.vcts.proto.wire.PointsPlan;

/**
 * A way over one set of points.
 *
 * @param points an index into the mission's points
 * @param position an index into their legs
 */
public record Passage(int points, int position, PointsPlan plan) {
    public double clearanceM() {
        return plan.getClearanceM();
    }
}
