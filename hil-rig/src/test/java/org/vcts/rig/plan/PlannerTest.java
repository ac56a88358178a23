package org.vcts.rig.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.trackside.planning.Plan;
import org.vcts.trackside.planning.PlanChecker;
import org.vcts.trackside.planning.Planner;
import org.vcts.trackside.planning.Problem;

class PlannerTest {
    /** One unit with no resistance: 1 m/s2 up to 20 m/s, and 0.8 m/s2 down. */
    private static final String PLAIN = """
format: vcts-problem/1
rules: published
signalling: moving-block
line: {length: 4 km, speed_limits: 20 m/s}
stock:
  unit: {length: 100 m, mass: 100 t, rotating_mass_factor: 1, max_force: 100 kN, max_power: 9 MW, efficiency: 100 %, davis: {a: 0, b: 0, c: 0}}
trains: [{id: A}, {id: B}]
""";

    @TempDir
    Path folder;

    private PlanResult result(String problem, String... overrides) throws IOException {
        Task task = Plans.task(folder, problem, overrides);
        return PlanResult.of(task, Plans.feasible(task), 0);
    }

    private Plan.Obstacle obstacle(String problem, String... overrides) throws IOException {
        return Objects.requireNonNull(
                Planner.plan(Plans.task(folder, problem, overrides).problem(), () -> false)
                        .obstacle());
    }

    @Test
    void runningTimeHeadwayAndEnergyAreThoseOfTheFormulas() throws IOException {
        PlanResult result = result(PLAIN);

        assertThat(result.trains().get(0).runningS()).isCloseTo(4000 / 20.0 + 10 + 12.5, within(0.1));
        assertThat(result.trains().get(1).departS()).isCloseTo(20 / 0.8 + (100 + 100) / 20.0, within(0.1));
        assertThat(result.trains().get(0).energyKwh()).isCloseTo(100e3 * 20 * 20 / 2 / 3.6e6, withinPercentage(0.1));
        assertThat(result.optimal()).isTrue();
        assertThat(result.headwayOptimal()).isTrue();
        assertThat(result.convoys()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"4, 15.869, 14.401", "6, 17.755, 14.965", "8, 19.711, 15.753"})
    void theThesisIsMetUnderItsOwnRules(int trains, double movingBlockMin, double convoysMin) throws IOException {
        PlanResult apart = result("y-network", "rules=published", "train_count=" + trains, "signalling=moving-block");
        PlanResult coupled = result("y-network", "rules=published", "train_count=" + trains);

        assertThat(apart.sections().get(0).occupationS() / 60).isCloseTo(movingBlockMin, withinPercentage(1.5));
        assertThat(coupled.sections().get(0).occupationS() / 60).isBetween(convoysMin, 1.03 * convoysMin);
        assertThat(coupled.sections())
                .map(section -> section.from() + section.to())
                .containsExactly("AB", "BC", "BD");
        assertThat(coupled.convoys()).as("all but the first of each batch").hasSize(trains - 2);
    }

    @Test
    void trainsSlowDownForThePointsWhereThatGetsAllInSooner() throws IOException {
        PlanResult fastest = result("y-network", "rules=published", "pattern=turns", "train_count=8");
        PlanResult soonest =
                result("y-network", "rules=published", "pattern=turns", "train_count=8", "objective=atmin");

        assertThat(soonest.value())
                .isLessThan(fastest.trains().stream()
                                .mapToDouble(PlanResult.TrainRun::arriveS)
                                .sum()
                        - 60);
        assertThat(soonest.trains()).anyMatch(train -> train.runningS() > train.fastestS() + 5);
        assertThat(soonest.optimal()).as("it is not shown to be").isFalse();
    }

    @Test
    void asManyTrainsAsFitArriveInThePeriod() throws IOException {
        // They arrive at 222.5 s, and then every 35 s.
        PlanResult result =
                result(PLAIN, "trains=[{id: A}, {id: B}, {id: C}, {id: D}]", "objective=nummax", "period=295 s");

        assertThat(result.value()).isEqualTo(1);
        assertThat(result.trains())
                .filteredOn(train -> train.arriveS() <= 295.001)
                .hasSize(3);
    }

    @Test
    void theSecondObjectiveHoldsALeaderBackAtNoCostToTheFirst() throws IOException {
        String late = "trains=[{id: A}, {id: B, earliest: 500 s}]";

        assertThat(result(PLAIN, late).trains().get(0).departS()).isCloseTo(500 - 35, within(0.1));
        assertThat(result(PLAIN, late, "objective=atmin").trains().get(0).departS())
                .isZero();
    }

    @Test
    void withNoResistanceTheLeastEnergyIsThatOfTheLowestSpeedThatIsInTime() throws IOException {
        PlanResult.TrainRun train = result(PLAIN, "allowance=10 %").trains().get(0);

        // 4000 / v + v / 2 + v / 1.6 is the time allowed.
        double allowedS = 1.1 * 222.5;
        double speedMps = (allowedS - Math.sqrt(allowedS * allowedS - 4 * 1.125 * 4000)) / (2 * 1.125);
        assertThat(train.runningS()).isBetween(0.98 * allowedS, allowedS + 0.1);
        assertThat(train.energyKwh())
                .isBetween(
                        100e3 * speedMps * speedMps / 2 / 3.6e6 - 0.01, 1.05 * 100e3 * speedMps * speedMps / 2 / 3.6e6);
    }

    @Test
    void withResistanceCoastingBeatsCruisingAtOneSpeed() throws IOException {
        String drag = "stock.unit.davis={a: 3 kN, b: 0, c: 10}";
        PlanResult.TrainRun saving =
                result(PLAIN, drag, "allowance=10 %").trains().get(0);
        PlanResult.TrainRun cruising =
                result(PLAIN, drag, "line.speed_limits=17.7 m/s").trains().get(0);

        assertThat(saving.runningS()).isLessThan(cruising.runningS());
        assertThat(saving.energyKwh()).isLessThan(0.97 * cruising.energyKwh());
    }

    @Test
    void aTrainThatWouldBeLateGivesUpItsAllowance() throws IOException {
        PlanResult result = result(PLAIN, "allowance=10 %", "trains=[{id: A, arrive_by: 230 s}, {id: B}]");

        assertThat(result.trains())
                .map(train -> Math.round(train.runningS() / train.fastestS() * 10))
                .containsExactly(10L, 11L);
    }

    @Test
    void aPlatformTakesAsManyUnitsAsFit() throws IOException {
        for (int platformM : new int[] {200, 400, 600}) {
            String stops = "network.tracks.trunk.stops=[{name: A, at: 0 m, length: " + platformM + " m}]";
            assertThat(result("y-network", stops).trains())
                    .filteredOn(train -> train.calls().get(0).arriveS() == null)
                    .as("start at the platform")
                    .hasSize(platformM / 200);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "trains=[{id: A}, {id: B, arrive_by: 200 s}] | B | moving block | true",
                "trains=[{id: A, earliest: 100 s, arrive_by: 300 s}] | A | running time | true",
                "trains=[{id: A}, {id: B, arrive_by: 255 s}] | B | moving block | false",
                "line.gradients=[[0 m, 0], [1 km, 150 permil], [3 km, 0]];stock.unit.service_brake=2 | A | traction | true",
                "rules=protection;line.stops=[{at: 2 km, length: 90 m}] | A | platform | true"
            })
    void anImpossibleProblemNamesTheTrainAndTheRule(String overrides, String train, String rule, boolean proven)
            throws IOException {
        Plan.Obstacle obstacle = obstacle(PLAIN, overrides.split(";", -1));

        assertThat(obstacle)
                .extracting(Plan.Obstacle::train, Plan.Obstacle::rule, Plan.Obstacle::proven)
                .containsExactly(train, rule, proven);
        assertThat(obstacle.message()).startsWith("train " + train);
    }

    @Test
    void atTheTimeLimitTheBestCheckedPlanSoFarIsGiven() throws IOException {
        Problem problem = Plans.task(
                        folder, "y-network", "rules=published", "pattern=turns", "objective=atmin", "train_count=8")
                .problem();
        List<Plan> plans = IntStream.of(0, 90, Integer.MAX_VALUE)
                .mapToObj(moves -> {
                    AtomicInteger asked = new AtomicInteger();
                    return Planner.plan(problem, () -> asked.getAndIncrement() >= moves);
                })
                .toList();

        assertThat(plans).map(Plan::timedOut).containsExactly(true, true, false);
        assertThat(plans)
                .map(Plan::value)
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotHaveDuplicates();
        assertThat(plans)
                .allSatisfy(plan ->
                        assertThat(PlanChecker.check(problem, plan.runs())).isEmpty());
    }
}
