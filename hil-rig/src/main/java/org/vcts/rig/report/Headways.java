package org.vcts.rig.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vcts.proto.route.StepProfile;
import org.vcts.rig.scenario.Scenario;

/** For each train and place, how long before it the train ahead was there. */
final class Headways {
    private static final int MOST_PLACES = 500;
    private static final int MOST_IN_ALL = 20_000;

    private final Scenario scenario;
    private final double[] timesS;
    private final List<double[]> headsM;
    private final double[] placesM;

    Headways(Scenario scenario, RunSeries series) {
        this.scenario = scenario;
        timesS = series.timesS();
        headsM = IntStream.range(0, scenario.trains().size())
                .mapToObj(train -> series.column(train, TrainChannel.HEAD))
                .toList();
        DoubleSummaryStatistics reach =
                headsM.stream().flatMapToDouble(DoubleStream::of).summaryStatistics();
        int count = reach.getMax() > reach.getMin() ? Math.min(MOST_PLACES, MOST_IN_ALL / headsM.size()) : 0;
        placesM = IntStream.range(0, count)
                .mapToDouble(place -> reach.getMin() + (reach.getMax() - reach.getMin()) * (place + 0.5) / count)
                .toArray();
    }

    double[] placesM() {
        return placesM;
    }

    /** NaN where no train was ahead, or it had started beyond the place. */
    double[] of(int train, double[] ahead, double[] gapsM) {
        double[] ours = headsM.get(train);
        return DoubleStream.of(placesM)
                .map(placeM -> {
                    int step = StepProfile.indexAt(ours, placeM);
                    if (Double.isNaN(ahead[step] + gapsM[step])) {
                        return Double.NaN;
                    }
                    double[] theirs = headsM.get((int) ahead[step]);
                    double spacingM = gapsM[step]
                            + scenario.trains().get((int) ahead[step]).stock().lengthM();
                    return passingS(ours, placeM) - passingS(theirs, theirs[step] - spacingM + placeM - ours[step]);
                })
                .toArray();
    }

    private double passingS(double[] heads, double placeM) {
        int step = StepProfile.indexAt(heads, placeM);
        return placeM < heads[0] || step + 1 == heads.length
                ? Double.NaN
                : timesS[step]
                        + (timesS[step + 1] - timesS[step]) * (placeM - heads[step]) / (heads[step + 1] - heads[step]);
    }
}
