package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Looks for trains that had better run slower, since a headway shrinks with speed. A slow train holds up those behind it,
 * so each move changes one stage of a run of successive trains. Moves are taken as long as any helps.
 */
final class StyleSearch {
    private static final List<Double> CRUISES = List.of(1.0, 0.95, 0.88, 0.8, 0.7);
    private static final List<Double> APPROACHES = List.of(1.0, 0.8, 0.6, 0.45, 0.3);
    /** Runs begin and end at about this many places in the list of trains. */
    private static final int MOST_CUTS = 12;

    private static final double LEAST_GAIN = 0.01;

    private final Trips trips;
    private final Function<List<Trip>, Timetable> timing;
    private final BooleanSupplier outOfTime;
    private final List<List<Style>> styles = new ArrayList<>();
    private Timetable best;

    /** Starts from the fastest trips. */
    StyleSearch(Timetable fastest, Trips trips, Function<List<Trip>, Timetable> timing, BooleanSupplier outOfTime) {
        this.trips = trips;
        this.timing = timing;
        this.outOfTime = outOfTime;
        best = fastest;
        fastest.trips.forEach(
                trip -> styles.add(Collections.nCopies(trip.train().calls().size() - 1, Style.FASTEST)));
    }

    /** The best timetable by the first criterion, then the second, and so on. A later call goes on from there. */
    Timetable improve(List<ToDoubleFunction<Timetable>> criteria) {
        int count = styles.size();
        int stride = (count + MOST_CUTS - 1) / MOST_CUTS;
        int stages = styles.stream().mapToInt(List::size).max().orElseThrow();
        List<UnaryOperator<Style>> changes = new ArrayList<>();
        CRUISES.forEach(cruise -> changes.add(style -> new Style(cruise, style.approach())));
        APPROACHES.forEach(approach -> changes.add(style -> new Style(style.cruise(), approach)));
        for (Timetable before = null; !best.equals(before); ) {
            before = best;
            for (int stage = 0; stage < stages; stage++) {
                for (int from = 0; from < count; from += stride) {
                    for (int to = count; to > from; to -= stride) {
                        for (UnaryOperator<Style> change : changes) {
                            if (outOfTime.getAsBoolean()) {
                                return best;
                            }
                            tryMove(from, to, stage, change, criteria);
                        }
                    }
                }
            }
        }
        return best;
    }

    private void tryMove(
            int from, int to, int stage, UnaryOperator<Style> change, List<ToDoubleFunction<Timetable>> criteria) {
        List<List<Style>> tried = new ArrayList<>(styles);
        for (int train = from; train < to; train++) {
            List<Style> own = new ArrayList<>(styles.get(train));
            if (stage < own.size()) {
                own.set(stage, change.apply(own.get(stage)));
            }
            tried.set(train, own);
        }
        if (tried.equals(styles)) {
            return;
        }
        Timetable timetable;
        try {
            timetable = timing.apply(IntStream.range(0, tried.size())
                    .mapToObj(train ->
                            train >= from && train < to ? trips.driven(train, tried.get(train)) : best.trips.get(train))
                    .toList());
        } catch (Impossible tooSlowForAClimb) {
            return;
        }
        for (ToDoubleFunction<Timetable> criterion : criteria) {
            double gain = criterion.applyAsDouble(best) - criterion.applyAsDouble(timetable);
            if (gain < 0) {
                return;
            }
            if (gain > LEAST_GAIN) {
                best = timetable;
                Collections.copy(styles, tried);
                return;
            }
        }
    }
}
