package org.vcts.proto.input;

import java.io.StringReader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses YAML, and JSON as its subset, into values that know their line. No object is ever built from a tag. */
public final class Documents {
    /** Bounds on what aliases can expand to. */
    private static final int MAX_DEPTH = 50;

    private static final int MAX_VALUES = 1_000_000;
    private static final int MAX_ALIASES = 1000;

    private final String source;
    private final boolean numbered;
    private int values;

    private Documents(String source, boolean numbered) {
        this.source = source;
        this.numbered = numbered;
    }

    public static Value.Mapping read(Path file) {
        return parse(TextFiles.read(file), file.toString());
    }

    public static Value.Mapping parse(String text, String source) {
        Value root = new Documents(source, true).parse(text);
        if (root instanceof Value.Mapping mapping) {
            return mapping;
        }
        boolean empty = root instanceof Value.Scalar scalar && scalar.text().isEmpty();
        throw new InputException(
                root.at(), "", (empty ? "the file is empty; " : "") + "expected keys with values, in YAML or JSON");
    }

    /** A value from the command line. */
    static Value parseArgument(String text, String source) {
        return new Documents(source, false).parse(text);
    }

    /** Text from a web page brings no-break spaces, and some systems write an accent apart from its letter. */
    public static String normalised(String text) {
        return Normalizer.normalize(text.replaceAll("[\u00A0\u2009\u202F]", " "), Normalizer.Form.NFC);
    }

    private Value parse(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setNestingDepthLimit(MAX_DEPTH);
        // JSON may be indented with tabs, which YAML forbids. A raw tab in JSON is never part of a value.
        String spaced = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
        String yaml = normalised(spaced);
        try {
            Node root = new Yaml(options).compose(new StringReader(yaml));
            return root == null ? new Value.Scalar("", at(null)) : convert(root, 0);
        } catch (MarkedYAMLException e) {
            String context = e.getContext() == null ? "" : " (" + e.getContext() + ")";
            throw new InputException(
                    at(e.getProblemMark()) + ": not valid YAML or JSON: " + e.getProblem() + context, e);
        } catch (YAMLException e) {
            throw new InputException(source + ": not valid YAML or JSON: " + e.getMessage(), e);
        }
    }

    private Value convert(Node node, int depth) {
        Location at = at(node.getStartMark());
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw new InputException(
                    at,
                    "",
                    "too deep or too large; expected at most " + MAX_DEPTH + " levels and " + MAX_VALUES
                            + " values, with aliases expanded");
        }
        if (node instanceof ScalarNode scalar) {
            return new Value.Scalar(
                    node.getTag().equals(Tag.NULL) ? "" : scalar.getValue().strip(), at);
        }
        if (node instanceof SequenceNode sequence) {
            for (int item = 1; item < sequence.getValue().size(); item++) {
                refuseSplitNumber(
                        sequence.getValue().get(item - 1), sequence.getValue().get(item), false);
            }
            return new Value.Sequence(
                    sequence.getValue().stream()
                            .map(item -> convert(item, depth + 1))
                            .toList(),
                    at);
        }
        Map<String, Value.Entry> entries = new LinkedHashMap<>();
        List<Value> merged = new ArrayList<>();
        Node before = null;
        for (NodeTuple tuple : ((MappingNode) node).getValue()) {
            refuseSplitNumber(before, tuple.getKeyNode(), true);
            before = tuple.getValueNode();
            Value value = convert(tuple.getValueNode(), depth + 1);
            if (!(convert(tuple.getKeyNode(), depth + 1) instanceof Value.Scalar key)) {
                throw new InputException(at, "", "a key must be plain text");
            }
            if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                merged.addAll(value instanceof Value.Sequence several ? several.items() : List.of(value));
            } else if (entries.put(key.text(), new Value.Entry(key.at(), value)) != null) {
                throw new InputException(key.at(), key.text(), "this key is given twice; expected it once");
            }
        }
        for (Value base : merged) {
            if (!(base instanceof Value.Mapping mapping)) {
                throw new InputException(base.at(), "<<", "expected keys with values to merge");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
        return new Value.Mapping(entries, at);
    }

    /** Between brackets YAML cuts "0,5 m" in two. Two bare numbers in a list are left alone: that is how JSON is written. */
    private void refuseSplitNumber(@Nullable Node before, Node after, boolean isKey) {
        if (before instanceof ScalarNode left
                && after instanceof ScalarNode right
                && left.isPlain()
                && right.isPlain()
                && left.getEndMark().getIndex() + 1 == right.getStartMark().getIndex()
                && left.getEndMark().getLine() == right.getStartMark().getLine()
                && left.getValue().matches("[-+]?\\d+")
                && right.getValue().matches(isKey ? "\\d.*" : "\\d+ *(?![eE][-+\\d])[^\\d. ].*")) {
            throw new InputException(
                    at(right.getStartMark()),
                    "",
                    "'" + left.getValue() + "," + right.getValue()
                            + "' between brackets is either a decimal comma or two values; expected a decimal point, or a space after the comma");
        }
    }

    private Location at(@Nullable Mark mark) {
        return new Location(source, !numbered ? 0 : mark == null ? 1 : mark.getLine() + 1);
    }
}
