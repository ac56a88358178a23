package org.vcts.rig.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vcts.proto.input.Overrides;
import org.vcts.proto.input.Value;

/**
 * A checked scenario with every default filled in. Quantities are in SI units.
 *
 * @param sweep the keys that {@code vcts sweep} varies unless told otherwise, with their values
 * @param asRun the self-contained document that reads back to this scenario
 */
public record Scenario(
        String name,
        long seed,
        double durationS,
        Network network,
        List<Train> trains,
        Settings settings,
        List<Event> events,
        Expectations expect,
        Map<String, List<String>> sweep,
        Value.Mapping asRun) {
    public static final String FORMAT = "vcts-scenario/1";

    /** The trains that this one is ever ordered to follow, by index. */
    public List<Integer> leadersOf(int train) {
        if (!settings.virtualCoupling()) {
            return List.of();
        }
        IntStream ordered = events.stream()
                .mapToInt(event ->
                        event.action() instanceof Event.Couple couple && couple.train() == train ? couple.leader() : -1)
                .filter(leader -> leader >= 0);
        return IntStream.concat(trains.get(train).follows().stream(), ordered)
                .distinct()
                .boxed()
                .toList();
    }

    /** In a few words, such as "emergency-brake A". */
    public String describeEvent(int index) {
        return Stream.of("do", "link", "train", "to", "points", "latency", "speed")
                .map(key -> Overrides.valueAt(asRun, List.of("events", Integer.toString(index), key))
                                instanceof Value.Scalar value
                        ? value.text()
                        : "")
                .filter(text -> !text.isEmpty() && !text.equals("all") && !text.equals("0 s"))
                .collect(Collectors.joining(" "));
    }
}
