package org.vcts.rig.run;

import java.util.Comparator;
import java.util.List;
import org.vcts.proto.route.Route;
import org.vcts.rig.judge.TrainTruth;

/** Finds the train ahead of each train, and the true gap to it. */
final class Spacing {
    private final List<TrainTruth> trains;
    /** On one open way the trains keep their order, which spares comparing every pair. Empty otherwise. */
    private final List<TrainTruth> inFile;

    Spacing(List<TrainTruth> trains) {
        this.trains = trains;
        Route first = trains.get(0).train.journey().route();
        boolean oneWay = first.lapM() == 0
                && trains.stream()
                        .allMatch(truth -> truth.train.journey().route().equals(first));
        inFile = oneWay
                ? trains.stream()
                        .sorted(Comparator.comparingDouble(truth -> -truth.headM))
                        .toList()
                : List.of();
    }

    void measure() {
        for (int place = 1; place < inFile.size(); place++) {
            TrainTruth truth = inFile.get(place);
            truth.ahead = inFile.get(place - 1);
            truth.gapM = truth.ahead.rearM - truth.headM;
        }
        if (inFile.isEmpty()) {
            trains.forEach(this::findAhead);
        }
    }

    private void findAhead(TrainTruth truth) {
        truth.ahead = null;
        truth.gapM = Double.POSITIVE_INFINITY;
        for (TrainTruth other : trains) {
            double gapM = other.equals(truth)
                    ? Double.POSITIVE_INFINITY
                    : truth.train
                            .journey()
                            .way()
                            .gapM(truth.headM, other.train.journey().way(), other.rearM, other.headM);
            if (gapM < truth.gapM) {
                truth.gapM = gapM;
                truth.ahead = other;
            }
        }
    }
}
