package org.vcts.rig.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Signalling;
import org.vcts.rig.scenario.Train;

/** Measures one case. */
final class Analysis {
    private static final double HOUR_S = 3600;
    private static final double JOULES_PER_KWH = 3.6e6;

    private final Study study;
    private final Trials trials;
    private final Map<String, Double> figures = new LinkedHashMap<>();
    private List<Trip> trips = List.of();
    private List<Spacings.At> along = List.of();
    private @Nullable String bottleneck;

    private Analysis(Study study) {
        this.study = study;
        trials = new Trials(study);
    }

    static CaseResult of(StudyCase given, Study study) {
        Analysis analysis = new Analysis(study);
        String problem;
        try {
            analysis.measure();
            problem = analysis.trials.violations().stream()
                    .map(found -> found.kind() + " " + found.describe())
                    .findFirst()
                    .orElse(null);
        } catch (Trials.Unfinished e) {
            problem = e.getMessage();
        }
        StudyCase.Published published = given.published();
        return new CaseResult(
                given.name(),
                study.signalling().label(),
                problem,
                analysis.figures,
                analysis.bottleneck,
                published == null ? null : published.indicator(),
                published == null ? null : published.value(),
                analysis.trips.stream().map(Analysis::pathOf).toList(),
                analysis.along.stream().map(at -> rounded(at.placeM())).toList(),
                analysis.along.stream().map(at -> rounded(at.headwayS())).toList(),
                analysis.trials.runs());
    }

    private void measure() {
        List<Departure> departures;
        Trials.Trial trial;
        double headwayS;
        if (study.isEndless()) {
            List<Service> units = meetingAtLeastHeadway();
            departures = List.of(new Departure(units, 0));
            trial = trials.freeRunOf(units);
            Spacings.At widest = spacingsOf(trial).stream()
                    .max(Comparator.comparingDouble(Spacings.At::headwayS))
                    .orElseThrow(
                            () -> new Trials.Unfinished("the trains share no place at which a headway could be taken"));
            headwayS = widest.headwayS();
            noteBottleneck(study.services().get(1), widest.placeM());
        } else {
            Compression compressed = Compression.of(trials);
            departures = compressed.departures();
            trial = compressed.trial();
            headwayS = compressed.cycleS() / study.services().size();
            spacingsOf(trial);
            Trials.Loss loss = compressed.bottleneck();
            if (loss == null) {
                bottleneck = "min_headway";
            } else {
                noteBottleneck(loss.by(), loss.fromM());
            }
            put(Indicator.WORST_LOSS_S, compressed.worstLossS());
        }
        trips = trial.trips();
        noteCapacity(headwayS);
        noteRunning(trial.summary());
        if (study.delay() != null) {
            put(Indicator.KNOCK_ON_S, KnockOn.afterDelayS(trials, departures, trial, study.delay()));
        }
        if (study.randomDwell() != null) {
            put(Indicator.RANDOM_KNOCK_ON_S, KnockOn.overRandomDwellsS(trials, departures, trial, study.randomDwell()));
        }
    }

    /** Keeps those of the first two trains for the plot. Returns those within the first convoy. */
    private List<Spacings.At> spacingsOf(Trials.Trial trial) {
        List<Spacings.At> all = new ArrayList<>();
        boolean coupled = study.groups().get(0).size() > 1;
        double standingM = 0;
        for (int unit = 1;
                unit
                        < Math.min(
                                trial.trips().size(),
                                Math.max(2, study.groups().get(0).size()));
                unit++) {
            Train train = trial.scenario().trains().get(unit);
            standingM += trial.scenario().trains().get(unit - 1).stock().lengthM()
                    + train.journey().closedUpGapM();
            Trip ahead = trial.trips().get(unit - 1);
            all.addAll(
                    coupled
                            ? Spacings.inConvoy(study, ahead, trial.trips().get(unit), standingM)
                            : Spacings.between(study, ahead, trial.trips().get(unit)));
            along = unit == 1 ? List.copyOf(all) : along;
        }
        double[] cruisingS = along.stream()
                .filter(Spacings.At::cruising)
                .mapToDouble(Spacings.At::headwayS)
                .sorted()
                .toArray();
        put(Indicator.CRUISE_HEADWAY_S, cruisingS.length == 0 ? Double.NaN : cruisingS[cruisingS.length / 2]);
        return all;
    }

    private void noteCapacity(double headwayS) {
        List<Service> services = study.services();
        double journeyS = mean(Trip::journeyS);
        put(Indicator.HEADWAY_S, headwayS);
        put(Indicator.TRAINS_PER_HOUR, HOUR_S / headwayS);
        put(
                Indicator.SEATS_PER_HOUR,
                HOUR_S
                        / headwayS
                        * services.stream()
                                .mapToDouble(service ->
                                        study.fleetOf(service).seats().orElse(Double.NaN))
                                .average()
                                .orElseThrow());
        put(Indicator.OCCUPATION_S, headwayS * services.size());
        put(Indicator.OCCUPATION_PERCENT, 100 * headwayS * services.size() / study.periodS());
        put(Indicator.FLEET_SIZE, Math.ceil(2 * (journeyS + study.turnaroundS()) / headwayS));
        put(Indicator.JOURNEY_S, journeyS);
    }

    private void noteRunning(Summary summary) {
        put(Indicator.ENERGY_KWH, mean(Trip::energyJ) / JOULES_PER_KWH);
        put(Indicator.CONVOY_LENGTH_M, most(summary, Summary.TrainResult::maxConvoyLengthM));
        put(Indicator.MEAN_GAP_M, mean(Trip::meanGapM));
        put(Indicator.MIN_GAP_M, Objects.requireNonNullElse(summary.minGapM(), Double.NaN));
        put(
                Indicator.INTERVENTIONS,
                trips.stream().mapToInt(Trip::emergencyBrakes).sum());
        put(Indicator.RMS_ACCEL_MPS2, mean(Trip::rmsAccelMps2));
        put(Indicator.MAX_JERK_MPS3, most(summary, Summary.TrainResult::maxJerkMps3));
    }

    private void noteBottleneck(Service service, double placeM) {
        bottleneck = Landmarks.nearest(study, service, placeM);
        put(Indicator.BOTTLENECK_M, placeM);
    }

    private double mean(ToDoubleFunction<Trip> figure) {
        return trips.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static double most(Summary summary, Function<Summary.TrainResult, @Nullable Double> figure) {
        return summary.trains().stream()
                .map(figure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .max()
                .orElse(Double.NaN);
    }

    private void put(Indicator indicator, double value) {
        if (Double.isFinite(value)) {
            figures.put(indicator.label(), Math.round(value * 1e4) / 1e4);
        }
    }

    private static CaseResult.Path pathOf(Trip trip) {
        return new CaseResult.Path(
                trip.service().id(),
                rounded(trip.departS()),
                rounded(trip.journeyS()),
                2 * trip.placeM(0),
                IntStream.range(0, trip.reached() - 1)
                        .mapToObj(place -> rounded(trip.timeS(place)))
                        .toList());
    }

    private static double rounded(double value) {
        return Math.round(value * 10) / 10.0;
    }

    /** Units from different origins come up to their junction under moving block, so that is what the search runs. */
    private List<Service> meetingAtLeastHeadway() {
        HeadwaySearch search = new HeadwaySearch(new Trials(study.under(Signalling.MOVING_BLOCK)));
        List<Service> units = new ArrayList<>(study.services().subList(0, 1));
        for (Service unit : study.services().subList(1, study.services().size())) {
            Service ahead = units.get(units.size() - 1);
            boolean together = ahead.route().get(0).equals(unit.route().get(0));
            units.add(unit.leavingAt(ahead.departS()
                    + (together
                            ? 0
                            : search.between(List.of(ahead), List.of(unit)).headwayS())));
        }
        return units;
    }
}
