package org.vcts.rig.scenario;

import org.vcts.proto.input.Section;

/** A train as it stands at the start, with the part of the file that it came from. */
record Placed(int index, Section section, String id, Fleet fleet, Way way, double headM, Actual actual) {
    double rearM() {
        return headM - fleet.stock().lengthM();
    }

    double gapToM(Placed other) {
        return way.gapM(headM, other.way, other.rearM(), other.headM);
    }
}
