package org.vcts.rig.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.vcts.proto.input.Section;
import org.vcts.proto.input.Value;
import org.vcts.proto.input.Values;

/**
 * The tracks and the stock of a document, with no trains on them.
 *
 * @param tracks the keys of each track, with imports and defaults written out; likewise the stock
 * @param shared the keys of {@code network} but its tracks
 */
public record Railway(
        Network network,
        Map<String, Fleet> fleets,
        Map<String, Value.Mapping> tracks,
        Value.Mapping shared,
        Value stock) {
    public Network.Section trackNamed(String name) {
        return network.tracks().stream()
                .filter(track -> track.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The stop at the start of a track at the network's edge. */
    public static String originOf(Network.Section track) {
        return hasOrigin(track) ? track.stops().get(0).name() : "origin of " + track.name();
    }

    /** The track's keys. If nothing leads into it, it has a stop at its start. */
    public Value.Mapping keysWithOrigin(Network.Section track) {
        Value.Mapping keys = Objects.requireNonNull(tracks.get(track.name()));
        if (network.isEntered(track) || hasOrigin(track)) {
            return keys;
        }
        Values values = new Values(keys.at());
        Value origin = values.with("name", values.text(originOf(track)))
                .with("at", values.text("0 m"))
                .with("dwell", values.text("0 s"));
        return keys.with(
                "stops", values.list(Stream.concat(Stream.of(origin), new Section(keys, "").items("stops").stream())));
    }

    /** Reads the key {@code routes}: the tracks of each, from one edge of the network to another. */
    public Map<String, List<String>> routes(Section root) {
        Map<String, List<String>> routes = new LinkedHashMap<>();
        Section given = root.section("routes");
        given.keys().forEach(name -> routes.put(name, given.choices(name, tracks.keySet())));
        if (routes.isEmpty() && tracks.size() > 1) {
            throw root.error(
                    "routes", "missing; expected the tracks of each route in order, such as {main: [trunk, east]}");
        }
        if (routes.isEmpty()) {
            routes.put("line", List.copyOf(tracks.keySet()));
        }
        routes.forEach((name, names) -> {
            if (names.isEmpty()
                    || network.isEntered(trackNamed(names.get(0)))
                    || !network.after(trackNamed(names.get(names.size() - 1))).isEmpty()) {
                throw given.error(name, "expected a route from one edge of the network to another");
            }
        });
        return routes;
    }

    private static boolean hasOrigin(Network.Section track) {
        return !track.stops().isEmpty() && track.stops().get(0).atM() == 0;
    }
}
