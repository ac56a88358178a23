package org.vcts.rig.scenario;

import java.util.List;
import java.util.OptionalInt;
import org.vcts.plant.radio.LinkKind;
import org.vcts.rig.input.Dimension;
import org.vcts.rig.input.Measure;
import org.vcts.rig.input.Section;

/** Reads {@code events}. */
final class EventsReader {
    private static final List<String> ACTIONS = List.of("radio-outage", "emergency-brake", "set-speed");

    private final List<String> trainIds;

    private EventsReader(List<Train> trains) {
        trainIds = trains.stream().map(Train::id).toList();
    }

    static List<Event> read(Section root, List<Train> trains) {
        return root.sections("events").stream()
                .map(new EventsReader(trains)::event)
                .toList();
    }

    private Event event(Section event) {
        event.allow("at", "do", "for", "link", "train", "speed");
        double atS = event.quantity("at", Measure.size(Dimension.TIME));
        Event.Action action = switch (event.choice("do", ACTIONS, null)) {
            case "radio-outage" -> outage(event.allow("at", "do", "for", "link", "train"));
            case "emergency-brake" -> new Event.EmergencyBrake(train(event.allow("at", "do", "for", "train")));
            default ->
                new Event.SetSpeed(
                        train(event.allow("at", "do", "for", "train", "speed")),
                        event.quantity("speed", Measure.size(Dimension.SPEED)));
        };
        return new Event(
                atS,
                atS + event.optional("for", Measure.positive(Dimension.TIME)).orElse(Double.POSITIVE_INFINITY),
                action);
    }

    private Event.Action outage(Section event) {
        List<LinkKind> links = switch (event.choice("link", List.of("t2t", "t2g", "all"), "all")) {
            case "t2t" -> List.of(LinkKind.T2T);
            case "t2g" -> List.of(LinkKind.T2G);
            default -> List.of(LinkKind.values());
        };
        return new Event.RadioOutage(links, event.has("train") ? OptionalInt.of(train(event)) : OptionalInt.empty());
    }

    private int train(Section event) {
        return trainIds.indexOf(event.choice("train", trainIds, null));
    }
}
