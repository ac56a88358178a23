package org.vcts.rig.scenario;

import java.util.Map;
import org.vcts.proto.input.Value;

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
}
