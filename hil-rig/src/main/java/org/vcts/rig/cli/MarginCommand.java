package org.vcts.rig.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Dimension;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Location;
import org.vcts.proto.input.Measure;
import org.vcts.proto.input.Value;
import org.vcts.proto.output.Json;
import org.vcts.rig.experiment.MarginCase;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "margin", description = "What the gap is spent on, for given figures or for a scenario.")
final class MarginCommand implements Runnable {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Answer(
            @Nullable String follower,
            @Nullable String leader,
            double speedMps,
            double delayS,
            @JsonUnwrapped MarginCase.Budget budget,
            @JsonUnwrapped MarginCase.@Nullable Limits limits,
            @Nullable Double maxLatencyS) {}

    /** The pair that needs the largest gap stands at the top level too. */
    record Pairs(@JsonUnwrapped Answer widest, List<Answer> pairs) {}

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "SCENARIO",
            description = "Take the figures from each coupling in this scenario.")
    private @Nullable String name;

    @Option(names = "--speed", paramLabel = "V", description = "For a scenario, its top speed by default.")
    private @Nullable String speed;

    @Option(names = "--brake", paramLabel = "B", description = "The follower's guaranteed rate.")
    private @Nullable String brake;

    @Option(names = "--leader-brake", paramLabel = "B", description = "The leader's maximum rate; the same by default.")
    private @Nullable String leaderBrake;

    @Option(names = "--delay", paramLabel = "T", description = "From the leader's braking to the follower's.")
    private @Nullable String delay;

    @Option(names = "--position-error", paramLabel = "S")
    private @Nullable String positionError;

    @Option(names = "--speed-error", paramLabel = "V")
    private @Nullable String speedError;

    @Option(
            names = "--allowance",
            paramLabel = "SHARE",
            description = "Added to the whole, such as 15%%; none by default.")
    private @Nullable String allowance;

    @Option(
            names = "--gap",
            paramLabel = "S",
            description = "Also give the most delay, or error, that this gap allows.")
    private @Nullable String gap;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ScenarioOptions options;

    @Override
    public void run() {
        List<Answer> answers = name == null ? List.of(forFigures()) : forScenario(options.load(name));
        PrintWriter out = spec.commandLine().getOut();
        if (!json) {
            answers.forEach(answer -> out.print(MarginText.of(answer)));
        } else if (name == null) {
            out.print(Json.of(answers.get(0)));
        } else {
            out.print(Json.of(new Pairs(
                    Collections.max(
                            answers,
                            Comparator.comparingDouble(answer -> answer.budget().rbdM())),
                    answers)));
        }
    }

    private Answer forFigures() {
        if (speed == null || brake == null) {
            throw new InputException("margin: expected a scenario, or at least --speed and --brake");
        }
        Measure rate = Measure.positive(Dimension.ACCELERATION);
        double brakeMps2 = read("--brake", brake, rate, 0);
        MarginCase figures = new MarginCase(
                read("--speed", speed, Measure.positive(Dimension.SPEED), 0),
                brakeMps2,
                read("--leader-brake", leaderBrake, rate, brakeMps2),
                read("--delay", delay, Measure.size(Dimension.TIME), 0),
                read("--position-error", positionError, Measure.size(Dimension.LENGTH), 0),
                read("--speed-error", speedError, Measure.size(Dimension.SPEED), 0),
                1,
                0,
                allowance());
        return new Answer(null, null, figures.speedMps(), figures.delayS(), figures.budget(), limits(figures), null);
    }

    private List<Answer> forScenario(Scenario scenario) {
        if (Stream.of(brake, leaderBrake, delay, positionError, speedError).anyMatch(Objects::nonNull)) {
            throw new InputException(
                    "margin: brakes, delay and errors come from the scenario; expected --set to change them");
        }
        List<Answer> answers = new ArrayList<>();
        for (int index = 0; index < scenario.trains().size(); index++) {
            Train follower = scenario.trains().get(index);
            for (Train leader : scenario.leadersOf(index).stream()
                    .map(scenario.trains()::get)
                    .toList()) {
                double topMps = Math.min(
                        follower.journey().track().speedLimitMps().greatest(),
                        Math.min(follower.stock().maxSpeedMps(), leader.stock().maxSpeedMps()));
                MarginCase pair = MarginCase.of(
                                scenario.settings(),
                                follower,
                                leader,
                                read("--speed", speed, Measure.positive(Dimension.SPEED), topMps))
                        .withAllowance(allowance());
                MarginCase.Limits limits = limits(pair);
                Double delayS = limits == null ? null : limits.maxDelayS();
                double latencyS = delayS == null
                        ? -1
                        : delayS
                                - pair.delayS()
                                + scenario.settings().t2t().timing().getLatencyS();
                answers.add(new Answer(
                        follower.id(),
                        leader.id(),
                        pair.speedMps(),
                        pair.delayS(),
                        pair.budget(),
                        limits,
                        latencyS < 0 ? null : latencyS));
            }
        }
        if (answers.isEmpty()) {
            throw new InputException(
                    name + ": no train follows another; expected 'follow' on a train, or a 'couple' event");
        }
        return answers;
    }

    private double allowance() {
        return read("--allowance", allowance, Measure.between(Dimension.SHARE, 0, 2), 0);
    }

    private MarginCase.@Nullable Limits limits(MarginCase figures) {
        return gap == null ? null : figures.limitsFor(read("--gap", gap, Measure.positive(Dimension.LENGTH), 0));
    }

    private static double read(String option, @Nullable String text, Measure measure, double fallback) {
        return text == null ? fallback : measure.read(new Value.Scalar(text, new Location(option, 0)), "");
    }
}
