package org.vcts.rig.study;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.record.TraceRow;

/** What one train did between its origin and the end of its route. Times count from the first departure of the run. */
final class Trip {
    /** A route is measured at this many places. */
    static final int PLACES = 400;

    /** Slower than this share of the top speed, the time at a place says more about where the train stood than when. */
    private static final double TELLING_SHARE = 0.15;

    /** A train cruises within this share of its top speed. */
    private static final double CRUISE_SHARE = 0.98;

    private final Study study;
    private final Service service;
    private final double departS;
    private final double stepM;
    private final double[] timesS;
    private final double[] speedsMps;
    private final Map<String, Double> leftS = new HashMap<>();
    private int reached;
    private int callsLeft;
    private int emergencyBrakes;
    private @Nullable TraceRow last;
    private double startEnergyJ = Double.NaN;
    private double endEnergyJ;
    private double endS = Double.NaN;
    private double movedOffS;
    private double topMps;
    private double movingS;
    private double squaredAccelSum;
    private double followingS;
    private double gapSumMs;

    /** All trips of a study have the same step, so that their places agree. */
    Trip(Study study, Service service, double departS, double stepM) {
        this.study = study;
        this.service = service;
        this.departS = departS;
        this.stepM = stepM;
        timesS = new double[(int) Math.ceil(service.lengthM() / stepM - 0.5) + 1];
        speedsMps = new double[timesS.length];
    }

    void add(TraceRow row) {
        TraceRow before = last;
        last = row;
        double timeS = row.timeS() - Staging.START_S;
        if (before == null || timeS < departS || isOver()) {
            return;
        }
        startEnergyJ = Double.isNaN(startEnergyJ) ? before.detail().energyJ() : startEnergyJ;
        emergencyBrakes += row.emergencyBrake() && !before.emergencyBrake() ? 1 : 0;
        double elapsedS = row.timeS() - before.timeS();
        for (; !isOver() && placeM(reached) <= row.headM(); reached++) {
            timesS[reached] =
                    timeS - elapsedS * Math.min(1, (row.headM() - placeM(reached)) / (row.headM() - before.headM()));
            speedsMps[reached] = row.speedMps();
        }
        movedOffS = before.speedMps() == 0 ? timeS : movedOffS;
        for (;
                callsLeft < service.calls().size()
                        && row.headM() > service.calls().get(callsLeft).atM() + stepM / 2;
                callsLeft++) {
            leftS.put(service.calls().get(callsLeft).station(), movedOffS);
        }
        // A journey ends with the last stand before the train leaves the line, or else with its passing the end.
        if (service.endsAtStation()
                ? row.speedMps() == 0 && before.speedMps() > 0
                : before.headM() < service.lengthM()) {
            endS = timeS
                    - (service.endsAtStation()
                            ? 0
                            : Math.max(0, row.headM() - service.lengthM())
                                    / Math.max(row.speedMps(), Double.MIN_NORMAL));
            endEnergyJ = row.detail().energyJ();
        }
        if (row.speedMps() > 0) {
            topMps = Math.max(topMps, row.speedMps());
            movingS += elapsedS;
            squaredAccelSum += row.accelMps2() * row.accelMps2() * elapsedS;
            boolean follows = row.detail().leader() >= 0 && Double.isFinite(row.gapM()) && study.measures(row.headM());
            followingS += follows ? elapsedS : 0;
            gapSumMs += follows ? row.gapM() * elapsedS : 0;
        }
    }

    Service service() {
        return service;
    }

    double departS() {
        return departS;
    }

    /** Whether the train has left the line. The last place lies just beyond its end. */
    boolean isOver() {
        return reached == timesS.length;
    }

    /** How many places it has passed. */
    int reached() {
        return reached;
    }

    double placeM(int place) {
        return place + 1 == timesS.length ? service.lengthM() + stepM : (place + 0.5) * stepM;
    }

    double timeS(int place) {
        return timesS[place];
    }

    /** Between the two nearest places. */
    double timeAtS(double positionM) {
        int place = Math.max(0, Math.min(reached - 2, (int) Math.floor(positionM / stepM - 0.5 + 1e-9)));
        return timesS[place]
                + (timesS[place + 1] - timesS[place])
                        * (positionM - placeM(place))
                        / (placeM(place + 1) - placeM(place));
    }

    boolean tellsTimeAt(int place) {
        return speedsMps[place] >= TELLING_SHARE * topMps;
    }

    boolean cruisesAt(int place) {
        return speedsMps[place] >= CRUISE_SHARE * topMps;
    }

    /** When it moved off from a station. */
    double leftS(String station) {
        return leftS.getOrDefault(station, Double.NaN);
    }

    double journeyS() {
        return endS - departS;
    }

    double energyJ() {
        return endEnergyJ - startEnergyJ;
    }

    double rmsAccelMps2() {
        return Math.sqrt(squaredAccelSum / movingS);
    }

    /** While it moved behind a leader; NaN if it never did. */
    double meanGapM() {
        return gapSumMs / followingS;
    }

    /** A study orders none, so all are protection's. */
    int emergencyBrakes() {
        return emergencyBrakes;
    }
}
