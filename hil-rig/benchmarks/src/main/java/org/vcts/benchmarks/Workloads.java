package org.vcts.benchmarks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** The scenarios that are timed. */
final class Workloads {
    private Workloads() {}

    /** Default units, sensors and radio, from rest up to 80 km/h on a level line; all in one convoy, or 400 m apart. */
    static Scenario trains(int count, int durationS, boolean coupled) {
        String trains = IntStream.range(0, count)
                .mapToObj(index -> "{id: T" + index
                        + (!coupled ? ", head: " + 400 * (count - index) : index > 0 ? ", follow: T" + (index - 1) : "")
                        + "}")
                .collect(Collectors.joining(", "));
        return Scenarios.parse(
                """
format: vcts-scenario/1
duration: %d s
line: {length: %d m, speed_limits: 80 km/h}
stock: {unit: {length: 100 m}}
trains: [%s]
""".formatted(durationS, 400 * count + 25 * durationS + 5000, trains), "benchmark", List.of());
    }

    /** A run that broke a rule, or stood still, would time something else. */
    static Summary sound(Summary summary) {
        if (!summary.passed()
                || summary.interventions() > 0
                || summary.trains().get(0).topSpeedMps() < 1) {
            throw new IllegalStateException("the workload did not run as it should: " + summary.violations());
        }
        return summary;
    }
}
