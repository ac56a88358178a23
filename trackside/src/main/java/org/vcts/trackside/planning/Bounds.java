package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What no plan can beat. Every train runs at its fastest, may wait anywhere at no further cost, and is held only by the
 * part of each rule that no choice of speeds can shorten.
 */
final class Bounds {
    /** From some time of a train's fastest trip on, it is at least so late. */
    private record Delay(
            double delayS, String rule, @Nullable String behind) {}

    private final Problem problem;
    private final List<Trip> fastest;
    private final List<TreeMap<Double, Delay>> delays = new ArrayList<>();

    Bounds(Problem problem, List<Trip> fastest, List<Meeting> meetings, Headways headways, double startS) {
        this.problem = problem;
        this.fastest = fastest;
        for (int train = 0; train < fastest.size(); train++) {
            Trip trip = fastest.get(train);
            TreeMap<Double, Delay> own = new TreeMap<>();
            BiConsumer<Double, Delay> hold = (fromS, delay) ->
                    own.merge(fromS, delay, (one, other) -> other.delayS() > one.delayS() ? other : one);
            double departS = trip.soonestS(trip.firstInService());
            hold.accept(Double.NEGATIVE_INFINITY, new Delay(startS, "running time", null));
            hold.accept(departS, new Delay(trip.train().earliestS() - departS, "running time", null));
            for (Meeting meeting : meetings) {
                if (meeting.follower() == train) {
                    for (Headways.Gate gate : headways.gates(meeting.ground(), trip, fastest.get(meeting.leader()))) {
                        double passesS = gate.leaderS()
                                + delayAt(meeting.leader(), gate.leaderS()).delayS()
                                + gate.headwayS();
                        hold.accept(
                                gate.followerS(),
                                new Delay(
                                        passesS - gate.followerS(),
                                        gate.rule(),
                                        fastest.get(meeting.leader()).train().id()));
                    }
                }
            }
            Delay worst = own.firstEntry().getValue();
            for (Map.Entry<Double, Delay> entry : own.entrySet()) {
                worst = entry.getValue().delayS() > worst.delayS() ? entry.getValue() : worst;
                entry.setValue(worst);
            }
            delays.add(own);
        }
    }

    double lowerBound() {
        return IntStream.range(0, fastest.size())
                .mapToDouble(train -> switch (problem.objective()) {
                    case RTMIN -> fastest.get(train).runningS();
                    case ATMIN -> arriveS(train);
                    case NUMMAX -> arriveS(train) > problem.periodS() + Timetable.SAME_S ? 1 : 0;
                })
                .sum();
    }

    /** Throws {@link Impossible} for the first train that cannot arrive in time. */
    void requireInTime() {
        for (int index = 0; index < fastest.size(); index++) {
            Problem.Train train = fastest.get(index).train();
            if (arriveS(index) > train.arriveByS() + Timetable.SAME_S) {
                Delay cause = delayAt(index, unheldArrivalS(index));
                throw new Impossible(
                        train,
                        cause.rule(),
                        "must arrive by %d s, and cannot before %d s: %s"
                                .formatted(
                                        Math.round(train.arriveByS()),
                                        (long) Math.ceil(arriveS(index)),
                                        cause.behind() == null
                                                ? "its running time alone takes until then"
                                                : "the rule '" + cause.rule() + "' holds it behind train "
                                                        + cause.behind()));
            }
        }
    }

    private double arriveS(int train) {
        return unheldArrivalS(train) + delayAt(train, unheldArrivalS(train)).delayS();
    }

    private double unheldArrivalS(int train) {
        Trip trip = fastest.get(train);
        return trip.soonestS(trip.lastInService())
                + trip.legs().get(trip.lastInService()).durationS();
    }

    private Delay delayAt(int train, double timeS) {
        return Objects.requireNonNull(delays.get(train).floorEntry(timeS)).getValue();
    }
}
