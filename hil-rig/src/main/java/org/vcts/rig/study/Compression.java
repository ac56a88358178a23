package org.vcts.rig.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A timetable pushed together in its order, after UIC 406, until each train runs just unhindered.
 *
 * @param cycleS until the first train could leave again
 * @param bottleneck of the pair of convoys that needs the most time; null if a planning rule sets that
 * @param trial the whole of it, run in closed loop
 * @param worstLossS the most that any train lost in that run
 */
record Compression(
        List<Departure> departures,
        double cycleS,
        Trials.@Nullable Loss bottleneck,
        Trials.Trial trial,
        double worstLossS) {
    /** Small losses add up along a queue, so the whole run may lose a little more than a pair. */
    private static final double ALLOWED_S = 2 * Trials.HINDERED_S;

    private static final int MOST_ROUNDS = 6;

    static Compression of(Trials trials) {
        List<List<Service>> groups = trials.study().groups();
        HeadwaySearch search = new HeadwaySearch(trials);
        List<HeadwaySearch.Found> found = IntStream.range(0, groups.size())
                .mapToObj(group -> search.between(groups.get(group), groups.get((group + 1) % groups.size())))
                .toList();
        Trials.Loss bottleneck = found.stream()
                .max(Comparator.comparingDouble(HeadwaySearch.Found::headwayS))
                .orElseThrow()
                .bottleneck();
        double[] headwaysS = found.stream()
                .mapToDouble(pair -> pair.headwayS() + trials.study().bufferS())
                .toArray();
        // A train may also be held by one further ahead, when that between them has turned off.
        for (int round = 1; ; round++) {
            List<Departure> departures = IntStream.range(0, groups.size())
                    .mapToObj(group -> new Departure(
                            groups.get(group),
                            Arrays.stream(headwaysS, 0, group).sum()))
                    .toList();
            Trials.Trial trial = trials.run(departures);
            double[] lostS = lossesS(trials, groups, trial);
            double worstS = DoubleStream.of(lostS).max().orElseThrow();
            if (worstS <= ALLOWED_S || round == MOST_ROUNDS) {
                return new Compression(departures, DoubleStream.of(headwaysS).sum(), bottleneck, trial, worstS);
            }
            double madeUpS = 0;
            for (int group = 1; group < groups.size(); group++) {
                double moreS = lostS[group] - madeUpS > ALLOWED_S / 2 ? Math.ceil(lostS[group] - madeUpS) : 0;
                headwaysS[group - 1] += moreS;
                madeUpS += moreS;
            }
        }
    }

    private static double[] lossesS(Trials trials, List<List<Service>> groups, Trials.Trial trial) {
        double[] lostS = new double[groups.size()];
        for (int group = 0, first = 0;
                group < groups.size();
                first += groups.get(group++).size()) {
            lostS[group] = trials.lossOf(
                            groups.get(group),
                            trial.trips()
                                    .subList(first, first + groups.get(group).size()))
                    .lostS();
        }
        return lostS;
    }
}
