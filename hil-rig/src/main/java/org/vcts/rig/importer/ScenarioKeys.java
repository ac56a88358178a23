package org.vcts.rig.importer;

import java.util.List;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Value;

/** Builds the scenario keys that an imported file stands for. Each value keeps the place in that file that gave it. */
final class ScenarioKeys {
    private Value.Mapping keys;

    ScenarioKeys(Location at) {
        keys = Value.Mapping.empty(at);
    }

    /** The number as short as it can be written exactly, with its unit. */
    static Value quantity(double number, String unit, Location at) {
        return new Value.Scalar((Dimension.NUMBER.format(number) + " " + unit).strip(), at);
    }

    static Value row(Value first, Value second) {
        return new Value.Sequence(List.of(first, second), first.at());
    }

    ScenarioKeys put(String key, double number, String unit) {
        return put(key, quantity(number, unit, keys.at()));
    }

    ScenarioKeys put(String key, List<Value> items) {
        return put(
                key,
                new Value.Sequence(
                        items, items.isEmpty() ? keys.at() : items.get(0).at()));
    }

    ScenarioKeys put(String key, Value value) {
        keys = keys.with(key, value);
        return this;
    }

    Value.Mapping build() {
        return keys;
    }
}
