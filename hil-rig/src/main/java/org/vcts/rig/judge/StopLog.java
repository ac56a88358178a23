package org.vcts.rig.judge;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Stop;

/** Which stops one train has served, and whether it has arrived. */
public final class StopLog {
    private final TrainTruth truth;
    private final List<Stop> stops;
    /** A train that stands further than this from a stop is not calling at it. */
    private final double catchmentM;

    private final double slackS;
    private final boolean[] served;
    private final Extreme errorM = Extreme.greatest();

    private @Nullable Stop callingAt;
    private double callingSinceS;
    private double standingSinceS;
    private boolean arrived;

    StopLog(TrainTruth truth, Settings settings) {
        this.truth = truth;
        stops = truth.train.journey().stops();
        Actual actual = truth.train.actual();
        catchmentM = settings.control().getStopToleranceM()
                + 2 * truth.train.journey().positionErrorM()
                + Math.abs(actual.positionBiasM().orElse(0))
                + Math.abs(actual.odometryBias().orElse(0)) * settings.sensors().getBaliseSpacingM();
        slackS = 2 * settings.control().getCycleS();
        served = new boolean[stops.size()];
    }

    /** Takes one step. A train that stands closed up behind another shares in its stop, or in its arrival. */
    void observe(double timeS, @Nullable StopLog ahead) {
        if (truth.speedMps != 0) {
            callingAt = null;
            standingSinceS = timeS;
            arrived = false;
            return;
        }
        StopLog closedUpTo = truth.gapM <= truth.train.journey().closedUpGapM() ? ahead : null;
        boolean queues = closedUpTo != null && (closedUpTo.callingAt != null || closedUpTo.arrived);
        Stop stop = queues ? null : stopHere();
        if (stop != null) {
            errorM.add(Math.abs(truth.headM - stop.atM()), timeS, truth.headM);
        } else if (closedUpTo != null && truth.train.coupled()) {
            stop = closedUpTo.callingAt;
        }
        if (!Objects.equals(stop, callingAt)) {
            callingAt = stop;
            callingSinceS = timeS;
        }
        int last = stops.size() - 1;
        int index = stop == null ? -1 : stops.indexOf(stop);
        if (index >= 0) {
            served[index] |=
                    index == last || timeS - callingSinceS >= stops.get(index).dwellS() - slackS;
        }
        arrived = truth.headM >= stops.get(last).atM() - catchmentM || (closedUpTo != null && closedUpTo.arrived);
        // Only one train can stand at the terminus; those that queue behind it have done what they can.
        served[last] |= arrived && closedUpTo != null;
    }

    public int servedCount() {
        return stops.size() - missed().size();
    }

    /** The distance from the mark, over the stops at which this train stood at the mark itself. */
    public Extreme errorM() {
        return errorM;
    }

    /** When the train came to rest at the end of its journey; NaN if it has not. */
    public double arrivalS() {
        return arrived ? standingSinceS : Double.NaN;
    }

    double standingSinceS() {
        return standingSinceS;
    }

    List<Stop> missed() {
        return IntStream.range(0, stops.size())
                .filter(index -> !served[index])
                .mapToObj(stops::get)
                .toList();
    }

    private @Nullable Stop stopHere() {
        Stop nearest = null;
        double nearestM = catchmentM;
        for (Stop stop : stops) {
            if (Math.abs(truth.headM - stop.atM()) <= nearestM) {
                nearest = stop;
                nearestM = Math.abs(truth.headM - stop.atM());
            }
        }
        return nearest;
    }
}
