package org.vcts.rig.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.input.Words;
import org.vcts.proto.link.Nanos;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Stop;

/** A safe train that never arrives is a fault too. */
final class ProgressRules {
    static final String STALLED = "stalled";
    static final String STUCK = "stuck";
    static final String DEADLOCK = "deadlock";

    /** With less than this share of its traction to spare, a train does not get going. */
    private static final double LEAST_SPARE_TRACTION = 0.02;
    /** Waits, in the time that links and brakes may take to recover. */
    private static final double RECOVERIES_TO_STUCK = 4;

    private List<Event> events;
    private final double patienceS;
    private double excusedUntilS;

    ProgressRules(Scenario scenario) {
        events = scenario.events();
        Settings settings = scenario.settings();
        double dwellS = scenario.trains().stream()
                .flatMap(train -> train.journey().stops().stream())
                .mapToDouble(Stop::dwellS)
                .max()
                .orElse(0);
        double delayS = scenario.trains().stream()
                .mapToDouble(train -> train.stock().brakeDelayS())
                .max()
                .orElse(0);
        double recoveryS =
                settings.t2g().timing().getTimeoutS() + settings.t2t().timing().getTimeoutS() + delayS;
        double pointsS = scenario.network().points().stream()
                .mapToDouble(points -> points.plan().getMovingTimeS())
                .max()
                .orElse(0);
        excusedUntilS = scenario.trains().stream()
                .flatMapToDouble(train -> DoubleStream.concat(
                        DoubleStream.of(train.departS()),
                        train.journey().stops().stream().mapToDouble(Stop::departS)))
                .max()
                .orElse(0);
        patienceS = dwellS + pointsS + settings.control().getConvoyWaitS() + RECOVERIES_TO_STUCK * recoveryS;
    }

    void setEvents(List<Event> changed) {
        events = changed;
    }

    /** The train stands where it has too little traction to start. */
    @Nullable
    Violation stalled(double timeS, TrainLog log) {
        TrainTruth truth = log.truth();
        if (truth.speedMps != 0 || !Double.isNaN(log.stops().arrivalS())) {
            return null;
        }
        Stock stock = truth.train.stock();
        Track track = truth.track;
        double gravityMps2 = track.gravityMps2(stock, truth.headM);
        double loadMps2 = gravityMps2 + track.dragMps2(stock, truth.headM, 0, truth.real.resistanceFactor());
        double tractionMps2 = stock.tractionLimitMps2(0, track.adhesionUnder(stock, truth.headM));
        if (tractionMps2 * (1 - LEAST_SPARE_TRACTION) > loadMps2) {
            return null;
        }
        String message = "%s stalled on %s permil: it needs %s kN to start, and has %s kN"
                .formatted(
                        truth.train.id(),
                        Words.number(1000 * gravityMps2 / stock.weightMps2(), 1),
                        Words.number(loadMps2 * stock.effectiveMassKg() / 1000, 1),
                        Words.number(tractionMps2 * stock.effectiveMassKg() / 1000, 1));
        return Violation.of(STALLED, timeS, truth, message);
    }

    /** No train has moved for longer than any dwell or recovery takes, and no event gives them a reason. It is a
     * deadlock if they wait for each other in a circle. */
    @Nullable
    Violation stuck(double timeS, List<TrainLog> logs) {
        for (Event event : events) {
            if (event.holdsAt(Nanos.of(timeS)) && event.action().mayHoldTrains()) {
                excusedUntilS = Math.max(excusedUntilS, timeS);
            }
        }
        double stillSinceS = excusedUntilS;
        TrainLog waiting = null;
        for (TrainLog log : logs) {
            stillSinceS = Math.max(stillSinceS, log.stops().standingSinceS());
            if (waiting == null && Double.isNaN(log.stops().arrivalS())) {
                waiting = log;
            }
        }
        if (waiting == null || timeS - stillSinceS <= patienceS) {
            return null;
        }
        List<TrainTruth> chain = new ArrayList<>();
        List<String> waits = new ArrayList<>();
        TrainTruth next = waiting.truth();
        for (; next != null && !chain.contains(next); next = next.waitsFor) {
            chain.add(next);
            if (next.waitsFor != null || next.waitsAtPoints != null) {
                waits.add(describeWait(next));
            }
        }
        String id = waiting.truth().train.id();
        String still = "%s has not arrived, and no train has moved for %s s".formatted(id, Words.number(patienceS, 0));
        return Violation.of(
                next == null ? STUCK : DEADLOCK,
                timeS,
                waiting.truth(),
                waits.isEmpty() ? still : still + ": " + String.join(", ", waits));
    }

    private static String describeWait(TrainTruth truth) {
        String points = "points " + truth.waitsAtPoints;
        return truth.train.id() + " waits for "
                + (truth.waitsFor == null
                        ? points
                        : truth.waitsFor.train.id() + (truth.waitsAtPoints == null ? "" : " at " + points));
    }
}
