package org.vcts.onboard.tactical;

import java.util.List;
import org.vcts.proto.wire.Latched;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PlannedStop;

/** The departure and the stops still to be served, with the dwell at each. The train stays at the last for good. */
final class StopSchedule {
    private final OnboardMission mission;
    private final List<PlannedStop> stops;
    private final double toleranceM;
    private final double convoyWaitS;
    /** The way is asked for this long before the train means to leave. */
    private final double askAheadS;

    private int next;
    private boolean departed;
    private boolean calling;
    private double waitedS;
    private double dweltS;

    StopSchedule(OnboardMission mission) {
        this.mission = mission;
        stops = mission.getStopsList();
        toleranceM = mission.getControl().getStopToleranceM();
        convoyWaitS = mission.getControl().getConvoyWaitS();
        askAheadS = mission.getT2G().getTimeoutS();
    }

    void restore(Latched latched) {
        next = Math.min(latched.getStopsServed(), stops.size() - 1);
        departed = latched.getDeparted();
    }

    double nextStopM() {
        return stops.get(next).getAtM();
    }

    int served() {
        return next;
    }

    boolean hasDeparted() {
        return departed;
    }

    /** Whether this train stands at its next stop. */
    boolean isCalling() {
        return calling;
    }

    /** The furthest that the train means to go for now; negative infinity while it means to stay. */
    double wantedToM(double timeS) {
        if (!departed && timeS < mission.getDepartS() - askAheadS) {
            return Double.NEGATIVE_INFINITY;
        }
        boolean aboutToLeave = calling && dweltS > 0 && mayLeave(dweltS + askAheadS, timeS + askAheadS);
        return stops.get(aboutToLeave ? Math.min(next + 1, stops.size() - 1) : next)
                .getAtM();
    }

    /** A unit leaves at its time, once its convoy has formed or has had long enough to. */
    void depart(double timeS, boolean formed) {
        departed |= timeS >= mission.getDepartS() + (formed ? 0 : convoyWaitS);
    }

    /** The dwell counts from when the whole convoy stands, so that every unit gets all of it. */
    void update(double timeS, double elapsedS, double frontM, boolean standing, boolean convoyStanding) {
        if (!calling) {
            calling = standing && frontM >= nextStopM() - toleranceM;
            waitedS = 0;
            dweltS = 0;
        } else if (dweltS == 0 && !convoyStanding && waitedS < convoyWaitS) {
            waitedS += elapsedS;
        } else {
            dweltS += elapsedS;
            if (mayLeave(dweltS, timeS) && next + 1 < stops.size()) {
                next++;
                calling = false;
            }
        }
    }

    /** For a follower that stands behind its convoy's head at a stop. One that overhangs the platform calls again. */
    void serveWithConvoy(double stopM, double rearM) {
        boolean same = Math.abs(stopM - nextStopM()) <= toleranceM;
        if (same
                && !calling
                && next + 1 < stops.size()
                && rearM >= nextStopM() - stops.get(next).getPlatformM()) {
            next++;
        }
    }

    private boolean mayLeave(double stoodS, double timeS) {
        return stoodS >= stops.get(next).getDwellS() && timeS >= stops.get(next).getDepartS();
    }
}
