package org.vcts.rig.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.YamlText;
import org.vcts.rig.Runs;
import org.yaml.snakeyaml.Yaml;

/** Keeps the JSON Schema in step with the reader, by asking the reader what it expects at each place that the schema has. */
class SchemaTest {
    private static final Pattern EXPECTED = Pattern.compile("(?:unknown key|is unknown); expected (.*)");
    /** It has an object for each of the schema's. Entries that are named by the user are called x. */
    private static final String WHOLE = """
format: vcts-scenario/1
network:
  tracks: {x: {length: 2 km, stops: [{name: s, at: 1 km}]}, y: {length: 1 km}, z: {length: 1 km}}
  points: [{from: x, to: [y, z]}]
stock: {x: {motor: {wheel_diameter: 1, full_speed: 30, dead_band: 0.1, time_constant: 1}}}
trains: [{id: A, route: [x, y], stops: [{name: s}]}]
events: [{at: 1 s, do: radio-outage, train: A}]
expect: {sequence: [{train: A}]}
""";

    private static JsonNode schema() throws IOException {
        return vcts("schema").json();
    }

    @Test
    void everyObjectHasTheReadersKeysAndEveryChoiceItsWords() throws IOException {
        Map<String, Set<String>> listed = new TreeMap<>();
        collect(schema(), schema(), "", listed);

        assertThat(listed)
                .hasSizeGreaterThan(30)
                .allSatisfy((override, words) ->
                        assertThat(expectedBy(override)).as(override).isEqualTo(words));
    }

    @Test
    void everyExampleIsValidAsWrittenAndAsRun() throws IOException {
        Schema schema =
                SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(schema());
        Function<String, List<String>> errorsIn =
                yaml -> schema
                        .validate(new ObjectMapper()
                                .<JsonNode>valueToTree(new Yaml().load(yaml.replace(" on:", " 'on':"))))
                        .stream()
                        .map(Object::toString)
                        .toList();

        for (String name : Examples.NAMES) {
            assertThat(errorsIn.apply(Examples.text(name))).as(name).isEmpty();
            assertThat(errorsIn.apply(
                            YamlText.of(Scenarios.load(name, List.of()).asRun())))
                    .as(name + " as run")
                    .isEmpty();
        }
        assertThat(errorsIn.apply(WHOLE + "control: {cycel: 1 s}\nsignalling: semaphore"))
                .hasSize(2);
    }

    /** For each object and each choice, an override that the reader must refuse, and the words that the schema has there. */
    private static void collect(JsonNode root, JsonNode given, String path, Map<String, Set<String>> listed) {
        JsonNode node = given.has("$ref") ? root.at(given.get("$ref").asText().substring(1)) : given;
        if (node.has("enum")) {
            listed.put(
                    path.substring(1) + "=nonsense",
                    node.get("enum").valueStream().map(JsonNode::asText).collect(Collectors.toSet()));
        }
        if (node.has("properties")) {
            listed.put(
                    (path + ".nonsense=1").substring(1),
                    node.get("properties")
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .collect(Collectors.toSet()));
            node.get("properties").forEachEntry((key, value) -> collect(root, value, path + "." + key, listed));
        }
        if (node.has("items")) {
            collect(root, node.get("items"), path + ".0", listed);
        }
        if (node.path("additionalProperties").isObject()) {
            collect(root, node.get("additionalProperties"), path + ".x", listed);
        }
    }

    private static Set<String> expectedBy(String override) {
        String base =
                override.startsWith("line.") ? Runs.PAIR.replace("line: {", "line: {stops: [{at: 1 km}], ") : WHOLE;
        // An event that says what it does is told only the keys of its kind.
        String asked = override.equals("events.0.nonsense=1") ? "events=[{nonsense: 1}]" : override;
        Matcher expected = EXPECTED.matcher(catchThrowableOfType(InputException.class, () -> Runs.scenario(base, asked))
                .getMessage());
        assertThat(expected.find()).as(override).isTrue();
        return Set.of(expected.group(1).split(", | or ", -1));
    }
}
