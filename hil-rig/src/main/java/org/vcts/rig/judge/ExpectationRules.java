package org.vcts.rig.judge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Words;
import org.vcts.rig.scenario.Expectations;
import org.vcts.rig.scenario.Stop;

/** Checks a scenario's own {@code expect} at the end of a run. */
final class ExpectationRules {
    private static final String MIN_GAP = "expect.min_gap";
    private static final String MAX_GAP = "expect.max_gap";
    private static final String INTERVENTIONS = "expect.max_interventions";
    private static final String STOP_ERROR = "expect.stop_error";
    private static final String JERK = "expect.max_jerk";
    private static final String ARRIVAL = "expect.arrive_by";
    private static final String ARRIVAL_ERROR = "expect.arrival_error";

    private final Expectations expect;

    ExpectationRules(Expectations expect) {
        this.expect = expect;
    }

    /** Those that the scenario states. */
    List<String> kinds() {
        List<String> kinds = new ArrayList<>();
        expect.minGapM().ifPresent(limit -> kinds.add(MIN_GAP));
        expect.maxGapM().ifPresent(limit -> kinds.add(MAX_GAP));
        expect.maxInterventions().ifPresent(limit -> kinds.add(INTERVENTIONS));
        expect.stopErrorM().ifPresent(limit -> kinds.add(STOP_ERROR));
        expect.maxJerkMps3().ifPresent(limit -> kinds.add(JERK));
        expect.arriveByS().ifPresent(limit -> kinds.add(ARRIVAL));
        expect.arrivalErrorS().ifPresent(limit -> kinds.add(ARRIVAL_ERROR));
        if (!expect.sequence().isEmpty()) {
            kinds.add(SequenceRule.KIND);
        }
        return kinds;
    }

    List<Violation> check(double endS, TrainLog log) {
        String id = log.truth().train.id();
        List<Violation> found = new ArrayList<>();
        log.minGapM()
                .beyond(expect.minGapM(), MIN_GAP, id, "the gap ahead", "m")
                .ifPresent(found::add);
        log.maxGapM()
                .beyond(expect.maxGapM(), MAX_GAP, id, "the gap ahead", "m")
                .ifPresent(found::add);
        log.maxJerkMps3()
                .beyond(expect.maxJerkMps3(), JERK, id, "the jerk", "m/s3")
                .ifPresent(found::add);
        log.stops()
                .errorM()
                .beyond(expect.stopErrorM(), STOP_ERROR, id, "the stopping error", "m")
                .ifPresent(found::add);
        List<Stop> missed = log.stops().missed();
        if (expect.stopErrorM().isPresent() && !missed.isEmpty()) {
            found.add(Violation.of(
                    STOP_ERROR,
                    endS,
                    log.truth(),
                    id + " did not serve " + missed.get(0).name()));
        }
        log.stops()
                .arrivalErrorS()
                .beyond(expect.arrivalErrorS(), ARRIVAL_ERROR, id, "the arrival error", "s")
                .ifPresent(found::add);
        log.stops().missedTimed().stream()
                .filter(stop -> expect.arrivalErrorS().isPresent())
                .findFirst()
                .ifPresent(stop -> found.add(Violation.of(
                        ARRIVAL_ERROR, endS, log.truth(), id + " never stood at its place at " + stop.name())));
        double arrivalS = log.stops().arrivalS();
        if (expect.arriveByS().isPresent() && !(arrivalS <= expect.arriveByS().getAsDouble())) {
            String when =
                    Double.isNaN(arrivalS) ? " did not arrive" : " arrived at " + Words.number(arrivalS, 1) + " s";
            String message = id + when + "; expected by "
                    + Words.number(expect.arriveByS().getAsDouble(), 1) + " s";
            found.add(Violation.of(ARRIVAL, endS, log.truth(), message));
        }
        return found;
    }

    /** Whether an intervention was ordered is the one thing that the judge takes from the controller. */
    @Nullable
    Violation intervened(double timeS, TrainTruth truth, int count, String cause) {
        if (count <= expect.maxInterventions().orElse(Long.MAX_VALUE)) {
            return null;
        }
        String message = "protection braked %s (%s); expected at most %d interventions"
                .formatted(truth.train.id(), cause, expect.maxInterventions().getAsLong());
        return Violation.of(INTERVENTIONS, timeS, truth, message);
    }
}
