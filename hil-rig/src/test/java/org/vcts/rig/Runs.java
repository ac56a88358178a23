package org.vcts.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;
import org.vcts.rig.run.Setup;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

/** Runs scenarios for tests, and keeps their traces in memory. */
public final class Runs {
    /** Two default metro units on a level 80 km/h line. */
    public static final String PAIR = """
            format: vcts-scenario/1
            line: {length: 12 km, speed_limits: [[0 m, 80 km/h]]}
            stock: {front: {}, back: {}}
            trains:
              - {id: A, stock: front}
              - {id: B, stock: back, follow: A}
            """;

    public record Run(Scenario scenario, Summary summary, List<TraceRow> trace) {
        public List<TraceRow> rows(String train) {
            return trace.stream().filter(row -> row.train().equals(train)).toList();
        }

        public List<TraceRow> rows(String train, double fromS, double toS) {
            return rows(train).stream()
                    .filter(row -> row.timeS() >= fromS && row.timeS() < toS)
                    .toList();
        }

        public TraceRow at(String train, double timeS) {
            return rows(train, timeS - 0.01, timeS + 0.01).get(0);
        }

        public Summary.TrainResult train(String id) {
            return summary.trains().stream()
                    .filter(train -> train.id().equals(id))
                    .findFirst()
                    .orElseThrow();
        }

        /** The states that the train went through, in order. */
        public List<String> states(String train) {
            return summary.timeline().stream()
                    .filter(change -> change.train().equals(train))
                    .map(Summary.Change::state)
                    .toList();
        }

        /** When the train first entered the state after the given time. */
        public double entered(String train, String state, double afterS) {
            return summary.timeline().stream()
                    .filter(change ->
                            change.train().equals(train) && change.state().equals(state) && change.timeS() >= afterS)
                    .findFirst()
                    .orElseThrow()
                    .timeS();
        }

        public Run assertArrived() {
            assertThat(summary.trains())
                    .allSatisfy(
                            train -> assertThat(train.journeyS()).as(train.id()).isNotNull());
            return assertPassed();
        }

        public List<String> kinds() {
            return summary.violations().stream().map(Summary.Finding::kind).toList();
        }

        public Run assertPassed() {
            assertThat(summary.violations()).isEmpty();
            assertThat(summary.verdict()).isEqualTo("pass");
            return this;
        }

        /** Passed, and protection had nothing to do. */
        public Run assertSmooth() {
            assertThat(summary.trains())
                    .allSatisfy(train ->
                            assertThat(train.interventions()).as(train.id()).isZero());
            return assertPassed();
        }
    }

    private Runs() {}

    public static Scenario scenario(String yaml, String... overrides) {
        return Scenarios.parse(yaml, "test.yaml", List.of(overrides));
    }

    public static Run run(String yaml, String... overrides) {
        return run(scenario(yaml, overrides), Mode.LOCKSTEP);
    }

    public static Run example(String name, String... overrides) {
        return run(Scenarios.load(name, List.of(overrides)), Mode.LOCKSTEP);
    }

    public static Run run(Scenario scenario, Mode mode) {
        return run(scenario, Setup.of(mode));
    }

    public static Run run(Scenario scenario, Setup setup) {
        List<TraceRow> trace = new ArrayList<>();
        try {
            return new Run(scenario, setup.run(scenario, Outputs.tracing(trace::add, null), Progress.NONE), trace);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** A file of the public reference data; the test is skipped if that is not at hand. */
    public static Path referenceData(String name) {
        String given = System.getenv("VCTS_REFERENCE_DATA");
        // Maven runs tests in the module's folder; the variable is relative to the checkout.
        Path file = Path.of("..")
                .resolve(given == null ? "../shared/data" : given)
                .resolve(name)
                .toAbsolutePath()
                .normalize();
        assumeTrue(Files.exists(file), () -> "no reference data at " + file + "; set VCTS_REFERENCE_DATA");
        return file;
    }
}
