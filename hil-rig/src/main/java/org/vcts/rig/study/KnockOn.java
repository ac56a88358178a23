package org.vcts.rig.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** How much later trains arrive than their own longer dwells explain, summed over a timetable. */
final class KnockOn {
    private KnockOn() {}

    /** The first train's own delay is not counted; that of the units coupled to it is. */
    static double afterDelayS(Trials trials, List<Departure> planned, Trials.Trial onTime, Study.Delay delay) {
        return totalS(
                trials,
                planned,
                onTime,
                Map.of(planned.get(0).units().get(0).id(), Map.of(delay.station(), delay.extraS())));
    }

    /** The mean over the runs. Each train draws the same dwells in every case. */
    static double overRandomDwellsS(
            Trials trials, List<Departure> planned, Trials.Trial onTime, Study.RandomDwell dwell) {
        SplittableRandom random = new SplittableRandom(trials.study().seed());
        double sumS = 0;
        for (int run = 0; run < dwell.runs(); run++) {
            Map<String, Map<String, Double>> extraS = new HashMap<>();
            for (Service service : trials.study().services()) {
                Map<String, Double> own = new HashMap<>();
                service.calls().stream()
                        .filter(call -> call.atM() < service.lengthM())
                        .forEach(call ->
                                own.put(call.station(), -dwell.meanS() * StrictMath.log(1 - random.nextDouble())));
                extraS.put(service.id(), own);
            }
            sumS += totalS(trials, planned, onTime, extraS);
        }
        return sumS / dwell.runs();
    }

    /** The longer dwells are by train and station. */
    private static double totalS(
            Trials trials, List<Departure> planned, Trials.Trial onTime, Map<String, Map<String, Double>> extraS) {
        List<Departure> disturbed = planned.stream()
                .map(departure -> new Departure(
                        departure.units(),
                        departure.atS(),
                        departure.units().stream()
                                .flatMap(unit -> extraS.getOrDefault(unit.id(), Map.of()).entrySet().stream())
                                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Math::max))))
                .toList();
        List<Trip> late = trials.run(disturbed).trips();
        double totalS = 0;
        for (int train = 0; train < late.size(); train++) {
            Service service = late.get(train).service();
            Map<String, Double> own = extraS.getOrDefault(service.id(), Map.of());
            double ownS = service.calls().stream()
                    .filter(call -> call.atM() < service.lengthM())
                    .mapToDouble(call -> own.getOrDefault(call.station(), 0.0))
                    .sum();
            totalS += Math.max(
                    0, late.get(train).journeyS() - onTime.trips().get(train).journeyS() - ownS);
        }
        return totalS;
    }
}
