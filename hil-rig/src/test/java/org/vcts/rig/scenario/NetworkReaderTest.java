package org.vcts.rig.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.YamlText;
import org.vcts.rig.Runs;

class NetworkReaderTest {
    private static final String GOOD = """
            format: vcts-scenario/1
            network:
              tracks:
                trunk: {length: 3 km}
                main: {length: 2 km, stops: [{name: Town, at: 1 km, length: 130 m}]}
                branch: {length: 1 km}
              points:
                - {id: P, from: trunk, to: [main, branch]}
            stock: {unit: {length: 120 m}}
            trains:
              - {id: A, route: [trunk, main], head: 600 m}
              - {id: B, route: [trunk, branch], follow: A}
            events: []
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    [trunk, branch]     | [main, branch]          | :12: trains[1].route: track main does not lead into branch; it is a dead end
                    [trunk, branch]     | [trunk, trunk]          | :12: trains[1].route: track trunk does not lead into trunk; expected main or branch
                    [trunk, branch]     | [trunk, siding]         | :12: trains[1].route: 'siding' is unknown; expected trunk, main or branch
                    [trunk, branch]     | [branch]                | :12: trains[1].follow: the routes of B and A have no track in common
                    [trunk, branch]     | [main], head: 50 m      | :12: trains[1].head: train B does not fit on its route
                    [trunk, branch]     | [trunk, branch], laps: 2 | :12: trains[1].laps: track branch does not lead into trunk
                    [trunk, branch]     | [trunk, branch], head: 650 m | :12: trains[1].head: train B overlaps train A
                    [trunk, branch]     | [trunk, branch], stops: [Town] | :12: trains[1].stops: the route has no stops
                    route: [trunk, main], | ""                    | :11: trains[0].route: missing
                    head: 600 m         | head: 3125 m            | :12: trains[1].head: trains A and B both stand within the clearance of points P
                    head: 600 m         | head: 600 m, follow: B  | would follow itself
                    to: [main, branch]  | to: main                | :8: network.points[0].to: expected one track on one side of the points, and two or more
                    to: [main, branch]  | to: [main, main]        | :8: network.points[0].to: the start of track main is already joined by points P
                    length: 3 km        | length: 3 km, next: main | :8: network.points[0].from: the end of track trunk is already joined by its key 'next'
                    {length: 1 km}      | {length: 20 m}          | :8: network.points[0].clearance: reaches beyond track branch
                    {length: 1 km}      | {length: 1 km, gradients: -10 %} | :6: network.tracks.branch.gradients: the brakes of stock 'unit' cannot hold it
                    length: 130 m       | length: 100 m           | :11: trains[0].stops: train A is 120 m long, and the platform at Town only 100 m
                    events: []          | line: {length: 1 km}    | :2: network: given beside 'line'
                    events: []          | events: [{at: 1, do: points-failure, points: Q}] | :13: events[0].points: 'Q' is unknown; expected P
                    events: []          | events: [{at: 1, do: couple, train: A, to: B}]   | :13: events[0].to: train A would follow itself
                    events: []          | events: [{at: 1, do: split, train: B, before: Town}] | :13: events[0].before: 'Town' is unknown
                    events: []          | events: [{at: 1, do: range-blind, train: B, by: 1}]  | :13: events[0].by: unknown key
                    events: []          | control: {law: magic}   | :13: control.law: 'magic' is unknown; expected mpc,
                    """)
    void anImpossibleNetworkOrRouteIsRefusedWithItsCause(String good, String bad, String message) {
        assertThatThrownBy(() -> Runs.scenario(GOOD.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    static List<String> examples() {
        return Examples.NAMES;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theScenarioAsRunReadsBackToItself(String name) {
        Scenario first = Scenarios.load(name, List.of());
        String asRun = YamlText.of(first.asRun());
        Scenario again = Runs.scenario(asRun);
        assertThat(YamlText.of(again.asRun())).isEqualTo(asRun);
        assertThat(again.settings()).isEqualTo(first.settings());
        assertThat(again.events()).isEqualTo(first.events());
        assertThat(again.trains())
                .extracting(Train::headM)
                .isEqualTo(first.trains().stream().map(Train::headM).toList());
    }
}
