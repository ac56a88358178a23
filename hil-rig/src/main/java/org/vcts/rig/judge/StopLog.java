package org.vcts.rig.judge;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Actual;
import org.vcts.rig.scenario.Journey;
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
    /** For each stop, where and when the train last stood at its mark; a train may stop short and draw up. */
    private final double[] stoodAtM;

    private final double[] stoodAtS;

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
        stoodAtM = new double[stops.size()];
        stoodAtS = new double[stops.size()];
        Arrays.fill(stoodAtM, Double.NaN);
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
        Stop here = stopHere();
        // A train with a place of its own, short of the mark, calls there even behind another.
        Stop stop = queues && (here == null || here.shortM() == 0) ? null : here;
        if (stop != null) {
            noteMark(stops.indexOf(stop));
        } else if (closedUpTo != null && closedUpTo.callingAt != null) {
            stop = stopShared(closedUpTo.callingAt);
        }
        if (!Objects.equals(stop, callingAt)) {
            callingAt = stop;
            callingSinceS = timeS;
        }
        int last = stops.size() - 1;
        int index = stop == null ? -1 : stops.indexOf(stop);
        if (index >= 0) {
            boolean atPlatform =
                    truth.rearM >= stops.get(index).atM() - stops.get(index).platformM() - catchmentM;
            served[index] |= index == last
                    || (atPlatform && timeS - callingSinceS >= stops.get(index).dwellS() - slackS);
        }
        Journey journey = truth.train.journey();
        StopLog heldBy = truth.gapM <= journey.closedUpGapM() + journey.blockGapM() ? ahead : null;
        arrived = truth.headM >= stops.get(last).atM() - catchmentM
                || (heldBy != null && heldBy.arrived && endsWith(heldBy));
        // Only one train can stand at the terminus; those that queue behind it have done what they can.
        served[last] |= arrived && heldBy != null;
    }

    public int servedCount() {
        return stops.size() - missed().size();
    }

    /** The distance from the mark, over the stops at which this train stood at the mark itself. */
    public Extreme errorM() {
        Extreme errorM = Extreme.greatest();
        for (int index = 0; index < stops.size(); index++) {
            errorM.add(Math.abs(stoodAtM[index] - stops.get(index).atM()), stoodAtS[index], stoodAtM[index]);
        }
        return errorM;
    }

    /** How far the train was from its time, over the stops that have one and at which it stood. */
    public Extreme arrivalErrorS() {
        Extreme errorS = Extreme.greatest();
        for (int index = 0; index < stops.size(); index++) {
            errorS.add(
                    Double.isNaN(stoodAtM[index])
                            ? Double.NaN
                            : Math.abs(stoodAtS[index] - stops.get(index).arriveS()),
                    stoodAtS[index],
                    stoodAtM[index]);
        }
        return errorS;
    }

    /** Stops with a time, at whose place the train never stood. */
    List<Stop> missedTimed() {
        return IntStream.range(0, stops.size())
                .filter(index -> Double.isNaN(stoodAtM[index])
                        && !Double.isNaN(stops.get(index).arriveS()))
                .mapToObj(stops::get)
                .toList();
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

    private void noteMark(int index) {
        // A train that is halted again just after it has left is not calling any more.
        if (!served[index] || index == stops.size() - 1) {
            stoodAtM[index] = truth.headM;
            stoodAtS[index] = standingSinceS;
        }
    }

    /** Our next stop, if it is the one at which the train ahead calls. */
    private @Nullable Stop stopShared(Stop theirs) {
        for (Stop stop : stops) {
            if (stop.atM() >= truth.headM && stop.name().equals(theirs.name())) {
                return stop;
            }
        }
        return null;
    }

    /** A train that is merely blocked by one that has finished, and was to go further, has not arrived. */
    private boolean endsWith(StopLog ahead) {
        Stop theirs = ahead.stops.get(ahead.stops.size() - 1);
        double theirsToGoM = theirs.atM() - ahead.truth.rearM;
        Journey journey = truth.train.journey();
        return stops.get(stops.size() - 1).atM() <= truth.headM + truth.gapM + theirsToGoM + journey.closedUpGapM();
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
