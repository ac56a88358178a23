package org.vcts.proto.input;

import java.util.List;
import java.util.stream.Stream;

/** Builds the values of a document that the program writes. */
public record Values(Location at) {
    public Value.Scalar text(String text) {
        return new Value.Scalar(text, at);
    }

    public Value.Scalar quantity(Dimension dimension, double si) {
        return text(dimension.format(si));
    }

    public Value.Sequence list(Stream<? extends Value> items) {
        return new Value.Sequence(items.map(Value.class::cast).toList(), at);
    }

    public Value.Sequence texts(List<String> texts) {
        return list(texts.stream().map(this::text));
    }

    public Value.Mapping with(String key, Value value) {
        return Value.Mapping.empty(at).with(key, value);
    }
}
