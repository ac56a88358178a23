package org.vcts.rig.dashboard;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Words;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.run.Amendments;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/**
 * Turns what a user does into events of the scenario. Each change is read by the scenario's own reader, off the run's
 * thread, and takes effect a moment later, so that the run and its recorded scenario have it at the same time.
 */
final class Desk implements Amendments {
    /** Time for the reading, and for the run to pick the change up. */
    private static final double LEAD_S = 0.2;

    /** What the page sends. Durations and the latency are quantities, as in a scenario. */
    record Order(
            @Nullable String action,
            int train,
            @JsonProperty("for") @Nullable String duration,
            @Nullable String latency) {}

    private final AtomicReference<@Nullable Scenario> unseen = new AtomicReference<>();
    private final Scenario prepared;

    /** The indexes of the events that hold the trains until they are released. */
    private final List<Integer> holding = new ArrayList<>();

    private volatile Scenario scenario;

    Desk(Scenario scenario) {
        this.scenario = scenario;
        prepared = withPossibleCouplings(scenario);
    }

    /** The scenario to start with. */
    Scenario prepared() {
        return prepared;
    }

    /** With all that the user has done. */
    Scenario scenario() {
        return scenario;
    }

    @Override
    public @Nullable Scenario next() {
        return unseen.getAndSet(null);
    }

    /** Throws {@link InputException}, with words for the user, for an order that cannot be carried out. */
    void carryOut(Order order, Snapshot now) {
        if (order.train() < 0 || order.train() >= scenario.trains().size()) {
            throw new InputException("there is no such train");
        }
        double atS = Math.round(10 * (now.timeS() + LEAD_S)) / 10.0;
        String train = idOf(order.train());
        String duration = Objects.toString(order.duration(), "");
        Value.Mapping document = scenario.asRun();
        int before = scenario.events().size();
        scenario = Scenarios.of(
                switch (Objects.toString(order.action())) {
                    case "brake-leader" ->
                        with(
                                document,
                                atS,
                                "emergency-brake",
                                "train",
                                idOf(headOf(order.train(), now)),
                                "for",
                                duration);
                    case "cut-radio" -> with(document, atS, "radio-outage", "for", duration);
                    case "add-latency" ->
                        with(
                                document,
                                atS,
                                "radio-noise",
                                "link",
                                "t2t",
                                "latency",
                                Objects.toString(order.latency(), ""),
                                "for",
                                duration);
                    case "couple" ->
                        with(document, atS, "couple", "train", train, "to", idOf(leaderFor(order.train(), now)));
                    case "split" -> with(document, atS, "split", "train", train);
                    case "stop-all" -> stopAll(document, atS);
                    case "release" -> release(document, atS);
                    case "end" ->
                        Overrides.apply(document, List.of("duration=" + Math.min(atS, scenario.durationS()) + " s"));
                    default -> throw new InputException("there is no such control");
                });
        if ("stop-all".equals(order.action())) {
            IntStream.range(before, scenario.events().size()).forEach(holding::add);
        } else if ("release".equals(order.action())) {
            holding.clear();
        }
        unseen.set(scenario);
    }

    /** By each driver's handle, which needs no radio. */
    private Value.Mapping stopAll(Value.Mapping document, double atS) {
        Value.Mapping changed = document;
        for (int train = 0; holding.isEmpty() && train < scenario.trains().size(); train++) {
            changed = with(changed, atS, "emergency-brake", "train", idOf(train));
        }
        return changed;
    }

    private Value.Mapping release(Value.Mapping document, double atS) {
        if (holding.isEmpty()) {
            throw new InputException("no train is held by 'Stop all'");
        }
        return Overrides.apply(
                document,
                holding.stream()
                        .map(index -> "events.%d.for=%s s"
                                .formatted(
                                        index,
                                        Words.number(
                                                Math.max(
                                                        0.1,
                                                        atS
                                                                - scenario.events()
                                                                        .get(index)
                                                                        .atS()),
                                                1)))
                        .toList());
    }

    /** The first unit of the train's convoy; if it is in none yet, the unit that it is to follow, or else itself. */
    private int headOf(int train, Snapshot now) {
        int head = train;
        for (int hops = 0;
                hops < now.trains().size() && now.trains().get(head).detail().leader() >= 0;
                hops++) {
            head = now.trains().get(head).detail().leader();
        }
        return head != train ? head : scenario.trains().get(train).follows().orElse(train);
    }

    private int leaderFor(int train, Snapshot now) {
        List<Integer> possible = prepared.leadersOf(train);
        if (possible.isEmpty()) {
            throw new InputException(idOf(train) + " has no train that it could couple to");
        }
        int ahead = now.trains().get(train).detail().ahead();
        return possible.contains(ahead) ? ahead : possible.get(0);
    }

    private String idOf(int train) {
        return scenario.trains().get(train).id();
    }

    /** Units get their keys at the start. An order that never comes due lets each couple to the one listed before it. */
    private static Scenario withPossibleCouplings(Scenario given) {
        Scenario scenario = given;
        for (int train = 1; train < given.trains().size(); train++) {
            try {
                scenario = !scenario.leadersOf(train).isEmpty()
                        ? scenario
                        : Scenarios.of(with(
                                scenario.asRun(),
                                given.durationS() + 1,
                                "couple",
                                "train",
                                given.trains().get(train).id(),
                                "to",
                                given.trains().get(train - 1).id()));
            } catch (InputException expected) {
                // The two share no track, or would follow each other.
            }
        }
        return scenario;
    }

    /** The values stay plain text, so nothing that a browser sends is read as YAML. */
    private static Value.Mapping with(Value.Mapping document, double atS, String action, String... keysAndValues) {
        Location here = new Location("the dashboard", 0);
        Value.Mapping event = Value.Mapping.empty(here)
                .with("at", new Value.Scalar(atS + " s", here))
                .with("do", new Value.Scalar(action, here));
        for (int index = 0; index < keysAndValues.length; index += 2) {
            if (keysAndValues[index + 1].isBlank()) {
                throw new InputException("'" + keysAndValues[index] + "' is missing");
            }
            event = event.with(keysAndValues[index], new Value.Scalar(keysAndValues[index + 1], here));
        }
        List<Value> events = new ArrayList<>(new Section(document, "").items("events"));
        events.add(event);
        return document.with("events", new Value.Sequence(events, here));
    }
}
