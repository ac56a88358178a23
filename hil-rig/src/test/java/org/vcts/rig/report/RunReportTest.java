package org.vcts.rig.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;
import org.vcts.rig.scenario.Scenario;

class RunReportTest {
    private static JsonNode dataOf(String html) throws IOException {
        int start = html.indexOf("id=\"data\">") + "id=\"data\">".length();
        return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
    }

    @Test
    void anHourOfTwentyTrainsIsUnderTenMegabytesAndKeepsEveryLeastGap() throws Exception {
        String trains = IntStream.range(0, 20)
                .mapToObj(train -> "{id: T" + train + (train % 5 == 0 ? "" : ", follow: T" + (train - 1)) + "}")
                .collect(Collectors.joining(", "));
        String stops = IntStream.range(1, 20)
                .mapToObj(stop -> "{at: " + 5 * stop + " km}")
                .collect(Collectors.joining(", "));
        Scenario scenario = Runs.scenario(
                Runs.PAIR,
                "line.length=100 km",
                "line.stops=[" + stops + "]",
                "stock={unit: {}}",
                "trains=[" + trains + "]",
                "duration=1 h",
                "control.cycle=100 ms",
                "control.period=500 ms");
        RunSeries series = new RunSeries(20);
        List<double[]> gapsM = new ArrayList<>();
        Outputs outputs = Outputs.NONE
                .and(series)
                .and(snapshot -> gapsM.add(
                        snapshot.trains().stream().mapToDouble(TraceRow::gapM).toArray()));
        Summary summary = Mode.LOCKSTEP.run(scenario, outputs, Progress.NONE);

        String html = RunReport.html(scenario, summary, series);

        assertThat(summary.simulatedS()).isEqualTo(3600);
        assertThat(html.getBytes(StandardCharsets.UTF_8).length).isLessThan(10_000_000);
        JsonNode data = dataOf(html);
        JsonNode timesS = data.get("times_s");
        assertThat(timesS.size()).isBetween(1000, 3000);
        for (int train = 1; train < 20; train++) {
            JsonNode counts = data.at("/columns/" + train + "/least_gap/counts");
            double leastM = Double.POSITIVE_INFINITY;
            for (int step = 0; step + 1 < timesS.size(); step++) {
                int index = train;
                double trueM = gapsM
                        .subList((int) Math.round(10 * timesS.get(step).asDouble()), (int)
                                Math.round(10 * timesS.get(step + 1).asDouble()))
                        .stream()
                        .mapToDouble(row -> row[index])
                        .min()
                        .orElseThrow();
                assertThat(counts.get(step).asDouble() / 100).isBetween(trueM - 0.011, trueM + 1e-6);
                leastM = Math.min(leastM, counts.get(step).asDouble() / 100);
            }
            assertThat(leastM).isCloseTo(summary.trains().get(train).minGapM(), within(0.011));
        }
    }

    @Test
    void theHeadwayOfASteadyConvoyIsItsSpacingOverItsSpeed() throws Exception {
        Scenario scenario = Runs.scenario(Runs.PAIR);

        JsonNode data = dataOf(RunReport.html(scenario));

        JsonNode follower = data.at("/summary/trains/1");
        assertThat(data.at("/headways_s/1/300").asDouble())
                .isCloseTo(
                        (follower.get("settled_gap_m").asDouble() + 120)
                                / follower.get("settled_speed_mps").asDouble(),
                        withinPercentage(1));
        assertThat(data.at("/headways_s/0")).allMatch(JsonNode::isNull);
    }
}
