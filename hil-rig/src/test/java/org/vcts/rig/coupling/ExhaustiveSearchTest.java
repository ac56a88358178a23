package org.vcts.rig.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Visits every state that the coupling protocol can reach within a budget of faults; loss is unlimited. */
class ExhaustiveSearchTest {
    /** Rounds of undisturbed messages after which the convoy must have formed. */
    private static final int ROUNDS_TO_HEAL = 12;

    private record Result(int states, String breach) {}

    private static Result search(int units, World.Budget budget, World.Flaw flaw) {
        List<UnaryOperator<World>> healthy = World.healthySteps(units, flaw);
        World start = World.start(units, budget);
        Set<World> seen = new HashSet<>(List.of(start));
        Set<World> healing = new HashSet<>();
        for (Deque<World> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            World world = open.removeFirst();
            String breach = world.breach() != null || heals(world, healthy, healing)
                    ? world.breach()
                    : "the handshake is stuck";
            if (breach != null) {
                return new Result(seen.size(), breach + " in " + world);
            }
            Stream.concat(healthy.stream().map(step -> step.apply(world)), world.afterAFault(flaw).stream())
                    .filter(seen::add)
                    .forEach(open::addLast);
        }
        return new Result(seen.size(), null);
    }

    private static boolean heals(World from, List<UnaryOperator<World>> healthy, Set<World> healing) {
        List<World> passed = new ArrayList<>();
        World world =
                new World(from.units(), List.of(), from.known(), from.restoredFrom(), new World.Budget(0, 0, 0, 0));
        for (int round = 0; round < ROUNDS_TO_HEAL; round++) {
            if (world.isOneConvoy() || healing.contains(world)) {
                healing.addAll(passed);
                return true;
            }
            passed.add(world);
            for (UnaryOperator<World> step : healthy) {
                world = step.apply(world);
            }
        }
        return false;
    }

    @ParameterizedTest(name = "{0} units, {1} restarts, {2} fallbacks, {3} held messages, {4} moves")
    @CsvSource({"2, 2, 0, 1, 1", "2, 1, 1, 1, 1", "2, 1, 1, 2, 0", "3, 1, 0, 0, 1", "3, 1, 0, 1, 0", "3, 0, 1, 1, 0"})
    void findsNothingWrong(int units, int restarts, int fallbacks, int heldMessages, int moves) {
        Result result = search(units, new World.Budget(restarts, fallbacks, heldMessages, moves), World.Flaw.NONE);
        System.out.printf(
                "%d units, budget %d/%d/%d/%d: %d states%n",
                units, restarts, fallbacks, heldMessages, moves, result.states());
        assertThat(result.breach()).isNull();
        assertThat(result.states()).isGreaterThan(10_000);
    }

    @ParameterizedTest
    @CsvSource({
        "ACCEPTS_BEFORE_STORING, its leader does not hold",
        "RELEASES_WHILE_STILL_BRAKING, its leader does not hold",
        "NEVER_RELEASES_A_FORGOTTEN_AGREEMENT, the handshake is stuck"
    })
    void findsAPlantedFlaw(World.Flaw flaw, String breach) {
        assertThat(search(2, new World.Budget(1, 0, 0, 0), flaw).breach()).contains(breach);
    }
}
