package org.vcts.proto.input;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes values as YAML that reads back the same. Short collections of scalars go on one line. */
public final class YamlText {
    private static final int MOST_ON_A_LINE = 5;

    private final Resolver resolver = new Resolver();

    private YamlText() {}

    public static String onOneLine(Value value) {
        if (value instanceof Value.Sequence sequence) {
            return sequence.items().stream().map(YamlText::onOneLine).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry ->
                            entry.getKey() + ": " + onOneLine(entry.getValue().value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        String text = ((Value.Scalar) value).text();
        return text.matches("[-\\w][-\\w .%/]*") ? text : "'" + text.replace("'", "''") + "'";
    }

    public static String of(Value document) {
        DumperOptions options = new DumperOptions();
        options.setWidth(120);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(new YamlText().node(document), text);
        return text.toString();
    }

    private Node node(Value value) {
        if (value instanceof Value.Sequence sequence) {
            return new SequenceNode(
                    Tag.SEQ, sequence.items().stream().map(this::node).toList(), styleOf(sequence.items()));
        }
        if (value instanceof Value.Mapping mapping) {
            List<NodeTuple> tuples = new ArrayList<>();
            mapping.entries().forEach((key, entry) -> tuples.add(new NodeTuple(scalar(key), node(entry.value()))));
            return new MappingNode(
                    Tag.MAP,
                    tuples,
                    styleOf(mapping.entries().values().stream()
                            .map(Value.Entry::value)
                            .toList()));
        }
        return scalar(((Value.Scalar) value).text());
    }

    /** Numbers and flags go unquoted; a word that YAML would take for something else, such as NO or 007, is quoted. */
    private Node scalar(String text) {
        Tag implied = resolver.resolve(NodeId.scalar, text, true);
        Tag tag = text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?|true|false") ? implied : Tag.STR;
        return new ScalarNode(tag, text, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    private static DumperOptions.FlowStyle styleOf(List<Value> items) {
        boolean oneLine = items.size() <= MOST_ON_A_LINE && items.stream().allMatch(Value.Scalar.class::isInstance);
        return oneLine ? DumperOptions.FlowStyle.FLOW : DumperOptions.FlowStyle.BLOCK;
    }
}
