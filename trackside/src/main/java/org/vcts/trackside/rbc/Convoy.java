package org.vcts.trackside.rbc;

import java.util.ArrayList;
import java.util.List;

/** Coupled units, head first, which the RBC treats as one train whose length varies. A lone train is a convoy of one. */
record Convoy(List<TrainSession> units) {
    /** Groups trains that are given in running order. */
    static List<Convoy> group(List<TrainSession> runningOrder) {
        List<Convoy> convoys = new ArrayList<>();
        int head = 0;
        for (int next = 1; next <= runningOrder.size(); next++) {
            if (next == runningOrder.size() || !runningOrder.get(next).isCoupledBehind(runningOrder.get(next - 1))) {
                convoys.add(new Convoy(runningOrder.subList(head, next)));
                head = next;
            }
        }
        return convoys;
    }

    double minRearM() {
        return units.get(units.size() - 1).minRearM();
    }

    double lengthM() {
        return units.get(0).maxFrontM() - minRearM();
    }
}
