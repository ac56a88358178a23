package org.vcts.rig.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.YamlText;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Takes out of a failing scenario whatever it can fail without. */
final class Shrinker {
    /** The run goes on a little after its failure, so that the trace shows how it ends. */
    private static final double AFTERMATH_S = 10;

    private final String kind;
    private Scenario smallest;
    private double failsAtS;

    private Shrinker(Scenario failing, Summary.Finding finding) {
        smallest = failing;
        kind = finding.kind();
        failsAtS = finding.timeS();
    }

    /** A document that fails by itself with a violation of the same kind. */
    static Value.Mapping shrink(Scenario failing, Summary.Finding finding) {
        Shrinker shrinker = new Shrinker(failing, finding);
        shrinker.cutDuration();
        shrinker.removeWhilePossible(List.of("events"));
        shrinker.removeWhilePossible(List.of("trains"));
        for (int train = 0; train < shrinker.smallest.trains().size(); train++) {
            List<String> actual = List.of("trains", Integer.toString(train), "actual");
            if (!shrinker.keepIfFailing(Overrides.without(shrinker.smallest.asRun(), actual))) {
                shrinker.removeWhilePossible(actual);
            }
        }
        shrinker.cutDuration();
        return shrinker.withoutDefaults(shrinker.smallest.asRun(), List.of());
    }

    private void cutDuration() {
        double durationS = Math.ceil(failsAtS + AFTERMATH_S);
        // A train that has not arrived by the end of a shorter run proves nothing.
        if (!kind.equals("expect.arrive_by") && durationS < smallest.durationS()) {
            Value.Mapping cut = Overrides.apply(smallest.asRun(), List.of("duration=" + durationS + " s"));
            keepIfFailing(Overrides.without(cut, List.of("expect", "arrive_by")));
        }
    }

    /** From the last part to the first, so that the indexes of those still to be tried stay as they are. */
    private void removeWhilePossible(List<String> path) {
        List<String> parts = Overrides.partsOf(smallest.asRun(), path);
        for (int part = parts.size() - 1; part >= 0; part--) {
            keepIfFailing(Overrides.without(smallest.asRun(), extended(path, parts.get(part))));
        }
    }

    private boolean keepIfFailing(Value.Mapping document) {
        Scenario candidate = readOrNull(document);
        if (candidate == null) {
            return false;
        }
        List<Summary.Finding> found = Mode.judge(candidate).violations();
        if (found.isEmpty() || !found.get(0).kind().equals(kind)) {
            return false;
        }
        smallest = candidate;
        failsAtS = found.get(0).timeS();
        return true;
    }

    /** Drops each key below the path that only states its default. Nothing needs to run for that. */
    private Value.Mapping withoutDefaults(Value.Mapping document, List<String> path) {
        String meaning = YamlText.of(smallest.asRun());
        Value.Mapping shorter = document;
        for (String part : Overrides.partsOf(document, path)) {
            boolean item = Overrides.valueAt(document, path) instanceof Value.Sequence;
            if (item && !(Overrides.valueAt(shorter, extended(path, part)) instanceof Value.Mapping)) {
                continue;
            }
            Value.Mapping tried = Overrides.without(shorter, extended(path, part));
            Scenario read = item ? null : readOrNull(tried);
            shorter = read != null && YamlText.of(read.asRun()).equals(meaning)
                    ? tried
                    : withoutDefaults(shorter, extended(path, part));
        }
        return shorter;
    }

    private static @Nullable Scenario readOrNull(Value.Mapping document) {
        try {
            return Scenarios.of(document);
        } catch (InputException needed) {
            return null;
        }
    }

    private static List<String> extended(List<String> path, String part) {
        return Stream.concat(path.stream(), Stream.of(part)).toList();
    }
}
