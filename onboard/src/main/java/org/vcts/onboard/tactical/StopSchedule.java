package org.vcts.onboard.tactical;

import java.util.Arrays;
import java.util.List;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PlannedStop;

/** The stops still to be served, and the dwell at each. The train stays at the last for good. */
final class StopSchedule {
    private final double[] stopsM;
    private final List<PlannedStop> stops;
    private final double toleranceM;
    private final double convoyWaitS;

    private int next;
    private boolean calling;
    private double waitedS;
    private double dweltS;

    StopSchedule(OnboardMission mission, Route route) {
        stops = mission.getStopsList();
        stopsM = new double[stops.size()];
        Arrays.setAll(stopsM, stop -> route.distanceOf(stops.get(stop).getAt(), stop == 0 ? 0 : stopsM[stop - 1]));
        toleranceM = mission.getControl().getStopToleranceM();
        convoyWaitS = mission.getControl().getConvoyWaitS();
    }

    double nextStopM() {
        return stopsM[next];
    }

    /** Whether this train stands at its next stop. */
    boolean isCalling() {
        return calling;
    }

    /** The dwell counts from when the whole convoy stands, so that every unit gets all of it. */
    void update(double elapsedS, double frontM, boolean standing, boolean convoyStanding) {
        if (!calling) {
            calling = standing && frontM >= nextStopM() - toleranceM;
            waitedS = 0;
            dweltS = 0;
        } else if (dweltS == 0 && !convoyStanding && waitedS < convoyWaitS) {
            waitedS += elapsedS;
        } else {
            dweltS += elapsedS;
            if (dweltS >= stops.get(next).getDwellS() && next + 1 < stopsM.length) {
                next++;
                calling = false;
            }
        }
    }

    /** For a follower that stands behind its convoy's head at this stop. */
    void serveWithConvoy(double stopM) {
        while (!calling && next + 1 < stopsM.length && nextStopM() <= stopM + toleranceM) {
            next++;
        }
    }
}
