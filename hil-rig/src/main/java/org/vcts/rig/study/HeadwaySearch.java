package org.vcts.rig.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds how soon one convoy can leave after another without being hindered, by running the two. */
final class HeadwaySearch {
    /** Departures are whole seconds apart. Periodic reports then meet both trains alike, and do not show as time lost. */
    private static final double RESOLUTION_S = 1;

    private static final int MOST_RUNS = 20;
    private static final int SECANT_RUNS = 5;
    private static final double SECANT_REACH_S = 10;

    /** From departure to departure. The loss is that of the run just below; null if a planning rule sets the headway. */
    record Found(double headwayS, Trials.@Nullable Loss bottleneck) {}

    private final Trials trials;
    private final Map<String, Found> known = new HashMap<>();

    HeadwaySearch(Trials trials) {
        this.trials = trials;
    }

    Found between(List<Service> first, List<Service> second) {
        return known.computeIfAbsent(
                Trials.kindOf(first) + " then " + Trials.kindOf(second), kinds -> search(first, second));
    }

    private Found search(List<Service> first, List<Service> given) {
        // The timetable repeats, so a convoy may follow itself.
        List<Service> second = given.stream()
                .map(unit -> first.contains(unit) ? unit.renamed(unit.id() + " again") : unit)
                .toList();
        return search(first, second, SECANT_RUNS)
                .or(() -> {
                    trials.noteFreeRunAfter(first, second);
                    return search(first, second, MOST_RUNS);
                })
                .orElseThrow(
                        () -> new Trials.Unfinished("train " + second.get(0).id()
                                + " loses time however late it leaves; random errors may hide the headway"));
    }

    /** Empty if none of so many runs was clear. */
    private Optional<Found> search(List<Service> first, List<Service> second, int mostHindered) {
        double touchingS = touchingS(first, second);
        double ruleS = touchingS + trials.study().minHeadwayS();
        double hinderedS = Math.ceil(Math.max(0, ruleS));
        Trials.Loss loss = lossAt(first, second, hinderedS);
        if (!loss.hinders()) {
            return Optional.of(new Found(hinderedS, null));
        }
        double clearS = Double.POSITIVE_INFINITY;
        double lastS = hinderedS;
        double lastExcess = excessOf(loss);
        double nextS = hinderedS + loss.lostS();
        for (int run = 1; clearS - hinderedS > RESOLUTION_S; run++) {
            if (run > mostHindered && Double.isInfinite(clearS)) {
                return Optional.empty();
            }
            double triedS = Math.max(hinderedS + RESOLUTION_S, Math.min(clearS - RESOLUTION_S, Math.ceil(nextS)));
            Trials.Loss tried = lossAt(first, second, triedS);
            if (tried.hinders()) {
                hinderedS = triedS;
                loss = tried;
            } else {
                clearS = triedS;
            }
            // The secant, while it is of use; else the middle, or a widening step as long as no run was clear.
            double secantS = triedS - excessOf(tried) * (triedS - lastS) / (excessOf(tried) - lastExcess);
            double boundS =
                    Math.min(clearS, hinderedS + run * Math.max(RESOLUTION_S, 2 * loss.lostS()) + SECANT_REACH_S);
            boolean useful = run <= SECANT_RUNS
                    && tried.lostS() > Trials.HINDERED_S / 4
                    && secantS >= hinderedS
                    && secantS <= boundS;
            nextS = useful ? secantS : (hinderedS + boundS) / 2;
            lastS = triedS;
            lastExcess = excessOf(tried);
        }
        return Optional.of(new Found(clearS, loss));
    }

    /** The headway at which, in free runs, the second would somewhere be just where the first one's last unit is. */
    private double touchingS(List<Service> first, List<Service> second) {
        Trip head = trials.freeRunOf(second).trips().get(0);
        return trials.freeRunOf(first).trips().stream()
                .flatMap(unit -> Spacings.between(trials.study(), unit, head).stream())
                .mapToDouble(at -> -at.headwayS())
                .max()
                .orElse(0);
    }

    private Trials.Loss lossAt(List<Service> first, List<Service> second, double headwayS) {
        List<Trip> trips = trials.run(List.of(new Departure(first, 0), new Departure(second, headwayS)))
                .trips();
        Trials.Loss behind = trials.lossOf(second, trips.subList(first.size(), trips.size()));
        // From another origin the second may get to the points first, and then it is the first that waits.
        Trials.Loss ahead = trials.lossOf(first, trips.subList(0, first.size()));
        return ahead.lostS() > behind.lostS() ? ahead : behind;
    }

    /** A train that is checked a little loses about the square of what its headway lacks, so the root is nearly straight. */
    private static double excessOf(Trials.Loss loss) {
        return Math.sqrt(loss.lostS()) - Math.sqrt(Trials.HINDERED_S);
    }
}
