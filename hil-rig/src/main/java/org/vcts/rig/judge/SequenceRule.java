package org.vcts.rig.judge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.scenario.Expectations;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Scenario;

/** Follows each train through the milestones of {@code expect.sequence}, which show that a manoeuvre really happened. */
final class SequenceRule {
    static final String KIND = "expect.sequence";

    private final Network network;
    private final Map<String, Deque<Expectations.Milestone>> unmet = new HashMap<>();

    SequenceRule(Scenario scenario) {
        network = scenario.network();
        for (Expectations.Milestone milestone : scenario.expect().sequence()) {
            unmet.computeIfAbsent(milestone.train(), train -> new ArrayDeque<>())
                    .add(milestone);
        }
    }

    void sample(double timeS, TrainTruth truth) {
        Deque<Expectations.Milestone> milestones = unmet.get(truth.train.id());
        if (milestones != null && !milestones.isEmpty() && isMet(milestones.getFirst(), timeS, truth)) {
            milestones.removeFirst();
        }
    }

    @Nullable
    Violation conclude(double endS, TrainTruth truth) {
        Deque<Expectations.Milestone> milestones = unmet.get(truth.train.id());
        return milestones == null || milestones.isEmpty()
                ? null
                : Violation.of(
                        KIND,
                        endS,
                        truth,
                        truth.train.id() + " never met " + milestones.getFirst().text());
    }

    private boolean isMet(Expectations.Milestone wanted, double timeS, TrainTruth truth) {
        // Behind a leader means both: the controller says so, and that train really is the next ahead.
        String leader = truth.leader != null && truth.leader.equals(truth.ahead) ? truth.leader.train.id() : null;
        return allows(wanted.state(), truth.state)
                && allows(wanted.behind(), leader)
                && allows(wanted.refused(), truth.refusal)
                && allows(wanted.on(), truth.trackName(network))
                && wanted.speedMps().contains(truth.speedMps)
                && wanted.gapM().contains(truth.gapM)
                && wanted.timeS().contains(timeS);
    }

    private static boolean allows(@Nullable String wanted, @Nullable String actual) {
        return wanted == null || wanted.equals(actual);
    }
}
