package org.vcts.rig.scenario;

import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.node.Labels;

/** Reads {@code expect}. */
final class ExpectationsReader {
    private static final Measure DISTANCE = Measure.size(Dimension.LENGTH);
    private static final Measure TIME = Measure.size(Dimension.TIME);

    private ExpectationsReader() {}

    static Expectations read(Section expect, Network network, List<Train> trains) {
        expect.allow(
                "min_gap",
                "max_gap",
                "max_interventions",
                "stop_error",
                "max_jerk",
                "arrive_by",
                "arrival_error",
                "sequence");
        List<String> ids = trains.stream().map(Train::id).toList();
        List<String> tracks =
                network.tracks().stream().map(Network.Section::name).toList();
        return new Expectations(
                expect.optional("min_gap", DISTANCE),
                expect.optional("max_gap", DISTANCE),
                expect.has("max_interventions")
                        ? OptionalLong.of(expect.integer("max_interventions", 0, Integer.MAX_VALUE, 0))
                        : OptionalLong.empty(),
                expect.optional("stop_error", DISTANCE),
                expect.optional("max_jerk", Measure.size(Dimension.JERK)),
                expect.optional("arrive_by", TIME),
                expect.optional("arrival_error", TIME),
                expect.has("sequence")
                        ? expect.sections("sequence").stream()
                                .map(step -> milestone(step, ids, tracks))
                                .toList()
                        : List.of());
    }

    private static Expectations.Milestone milestone(Section step, List<String> ids, List<String> tracks) {
        step.allow(
                "train",
                "state",
                "behind",
                "refused",
                "on",
                "min_speed",
                "max_speed",
                "min_gap",
                "max_gap",
                "after",
                "before");
        return new Expectations.Milestone(
                step.choice("train", ids, null),
                optionalChoice(step, "state", Labels.states()),
                optionalChoice(step, "behind", ids),
                optionalChoice(step, "refused", Labels.refusals()),
                optionalChoice(step, "on", tracks),
                range(step, "min_speed", "max_speed", Measure.size(Dimension.SPEED)),
                range(step, "min_gap", "max_gap", DISTANCE),
                range(step, "after", "before", TIME),
                YamlText.onOneLine(step.understood().without("train")));
    }

    private static @Nullable String optionalChoice(Section step, String key, Collection<String> choices) {
        return step.has(key) ? step.choice(key, choices, null) : null;
    }

    private static Expectations.Range range(Section step, String minKey, String maxKey, Measure measure) {
        return new Expectations.Range(
                step.optional(minKey, measure).orElse(Double.NEGATIVE_INFINITY),
                step.optional(maxKey, measure).orElse(Double.POSITIVE_INFINITY));
    }
}
