package org.vcts.rig.judge;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.devices.PointMachine;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;

/** Decides a run from the plant's truth. It shares no motion or braking code with the controller. */
public final class Judge {
    public static final String ROLLBACK = SafetyRules.ROLLBACK;

    private static final List<String> SAFETY_KINDS = List.of(
            SafetyRules.COLLISION, SafetyRules.AUTHORITY, SafetyRules.OVERSPEED, PointsRule.KIND, SafetyRules.ROLLBACK);

    private final List<TrainLog> logs = new ArrayList<>();
    private final IdentityHashMap<TrainTruth, TrainLog> logOf = new IdentityHashMap<>();
    private final SafetyRules safety;
    private final PointsRule points;
    private final SequenceRule sequence;
    private final ProgressRules progress;
    private final ExpectationRules expectations;
    private final List<Violation> violations = new ArrayList<>();
    private final double settleS;

    private boolean over;

    public Judge(Scenario scenario, List<TrainTruth> trains, List<PointMachine> machines) {
        points = new PointsRule(scenario.network(), machines);
        sequence = new SequenceRule(scenario);
        Settings settings = scenario.settings();
        for (TrainTruth truth : trains) {
            TrainLog log = new TrainLog(truth, settings);
            logs.add(log);
            logOf.put(truth, log);
        }
        safety = new SafetyRules(scenario.network().scale(), settings.control().getStopToleranceM());
        progress = new ProgressRules(scenario);
        expectations = new ExpectationRules(scenario.expect());
        settleS = 2 * settings.t2g().timing().getPeriodS();
    }

    /** Looks at every step of the plant. */
    public void observe(double timeS) {
        for (TrainLog log : logs) {
            TrainTruth truth = log.truth();
            log.observe(timeS, truth.ahead == null ? null : logOf.get(truth.ahead));
            over |= note(safety.collision(timeS, truth));
            note(safety.authority(timeS, truth));
            note(safety.overspeed(timeS, truth));
            note(points.check(timeS, truth));
            note(safety.rollback(timeS, truth, log.furthestM()));
        }
    }

    /** Looks further at each sample of the trace. */
    public void sample(double timeS) {
        boolean allArrived = true;
        for (TrainLog log : logs) {
            log.sample(timeS);
            sequence.sample(timeS, log.truth());
            over |= note(progress.stalled(timeS, log));
            // A train in a queue may yet move up, once it hears that the one ahead has.
            allArrived &= timeS - log.stops().arrivalS() >= settleS;
        }
        over |= note(progress.stuck(timeS, logs));
        over |= allArrived;
    }

    public void countInterventions(double timeS, TrainTruth truth, int count, String cause) {
        note(expectations.intervened(timeS, truth, count, cause));
    }

    /** Nothing more can be learnt: all have arrived, or there is a collision, or a train cannot go on. */
    public boolean isOver() {
        return over;
    }

    /** Ends the run, and gives every violation: those of the rules in order of time, then those of expectations. */
    public List<Violation> conclude(double endS) {
        logs.forEach(log -> expectations.check(endS, log).forEach(this::note));
        logs.forEach(log -> note(sequence.conclude(endS, log.truth())));
        violations.sort(Comparator.comparing(violation -> expectations.kinds().contains(violation.kind())));
        return List.copyOf(violations);
    }

    public List<Violation> violationsSoFar() {
        return Collections.unmodifiableList(violations);
    }

    /** For a scenario that is changed while it runs. */
    public void setEvents(List<Event> events) {
        progress.setEvents(events);
    }

    /** Whether a rule of safety was broken, as against one of progress or an expectation. */
    public boolean sawDanger() {
        return violations.stream().anyMatch(violation -> SAFETY_KINDS.contains(violation.kind()));
    }

    /** Every kind of violation that this run is checked for. */
    public List<String> kinds() {
        List<String> ofProgress = List.of(ProgressRules.STALLED, ProgressRules.STUCK, ProgressRules.DEADLOCK);
        return Stream.of(SAFETY_KINDS, ofProgress, expectations.kinds())
                .flatMap(List::stream)
                .toList();
    }

    public List<TrainLog> logs() {
        return logs;
    }

    /** Keeps the first violation of each kind by each train; says whether there was one. */
    private boolean note(@Nullable Violation found) {
        if (found != null
                && violations.stream()
                        .noneMatch(known -> known.kind().equals(found.kind())
                                && known.train().equals(found.train()))) {
            violations.add(found);
        }
        return found != null;
    }
}
