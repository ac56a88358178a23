package org.vcts.trackside.rbc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.BlockPlan;

/** The ends of the block sections along routes. A track with none is run as moving block. */
final class Signals {
    private final Map<Integer, double[]> offsetsM = new HashMap<>();

    Signals(BlockPlan plan) {
        plan.getTracksList()
                .forEach(track -> offsetsM.put(
                        track.getTrack(),
                        track.getOffsetMList().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray()));
    }

    /** An open route runs on unsignalled before its start. */
    boolean cover(Route route, double positionM) {
        return (positionM >= 0 || route.lapM() > 0) && offsetsM.containsKey(route.trackOf(route.legAt(positionM)));
    }

    /** Where the section that holds the position begins; the position itself where there are no sections. */
    double sectionStartM(Route route, double positionM) {
        double startM = positionM;
        for (int leg = route.legAt(positionM);
                cover(route, positionM) && route.hasLeg(leg) && offsetsM.containsKey(route.trackOf(leg));
                leg--) {
            double[] signalsM = offsetsOf(route, leg);
            startM = route.startOfM(leg);
            if (startM + signalsM[0] <= positionM) {
                return startM + signalsM[StepProfile.indexAt(signalsM, positionM - startM)];
            }
        }
        return startM;
    }

    /** Up to so many signals beyond the position, nearest first. */
    List<Double> after(Route route, double positionM, int count) {
        List<Double> foundM = new ArrayList<>();
        int leg = route.legAt(positionM);
        // One lap with no signal shows that a closed route has none.
        for (double searchedToM = positionM;
                foundM.size() < count
                        && route.hasLeg(leg)
                        && (route.lapM() == 0 || route.startOfM(leg) <= searchedToM + route.lapM());
                leg++) {
            for (double offsetM : offsetsOf(route, leg)) {
                if (route.startOfM(leg) + offsetM > positionM && foundM.size() < count) {
                    searchedToM = route.startOfM(leg) + offsetM;
                    foundM.add(searchedToM);
                }
            }
        }
        return foundM;
    }

    private double[] offsetsOf(Route route, int leg) {
        return offsetsM.getOrDefault(route.trackOf(leg), new double[0]);
    }
}
