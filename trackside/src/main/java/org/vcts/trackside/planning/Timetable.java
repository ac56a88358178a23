package org.vcts.trackside.planning;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** Trips, with the time at which each leg starts. */
final class Timetable {
    /** Within the rounding of a plan's times. */
    static final double SAME_S = 1e-3;

    final Problem problem;
    final List<Trip> trips;
    final List<Separations.Separation> separations;
    private final double[][] startsS;

    /** Every leg starts as early as it can, and no earlier than the floor that is given for its train and its number. */
    Timetable(
            Problem problem,
            List<Trip> trips,
            List<Separations.Separation> separations,
            ToDoubleBiFunction<Integer, Integer> floorS) {
        this.problem = problem;
        this.trips = trips;
        this.separations = separations;
        startsS = new double[trips.size()][];
        int next = 0;
        for (int train = 0; train < trips.size(); train++) {
            Trip trip = trips.get(train);
            double[] ownS = new double[trip.legs().size()];
            startsS[train] = ownS;
            ownS[trip.firstInService()] = trip.train().earliestS();
            for (; next < separations.size() && separations.get(next).follower() == train; next++) {
                Separations.Separation each = separations.get(next);
                ownS[each.followerLeg()] = Math.max(
                        ownS[each.followerLeg()],
                        startS(each.leader(), each.leaderLeg()) + each.between().offsetS());
            }
            for (int leg = 0; leg < ownS.length; leg++) {
                ownS[leg] = Math.max(
                        Math.max(ownS[leg], floorS.applyAsDouble(train, leg)),
                        leg == 0 ? 0 : ownS[leg - 1] + trip.spanS(leg - 1));
            }
        }
    }

    double startS(int train, int leg) {
        return startsS[train][leg];
    }

    double departS(int train) {
        return startS(train, trips.get(train).firstInService());
    }

    double arriveS(int train) {
        Trip trip = trips.get(train);
        return startS(train, trip.lastInService())
                + trip.legs().get(trip.lastInService()).durationS();
    }

    double lateS(int train) {
        return Math.max(0, arriveS(train) - trips.get(train).train().arriveByS() - SAME_S);
    }

    double lateS() {
        return IntStream.range(0, trips.size()).mapToDouble(this::lateS).sum();
    }

    boolean isInPeriod(int train) {
        return arriveS(train) <= problem.periodS() + SAME_S;
    }

    double value() {
        return IntStream.range(0, trips.size())
                .mapToDouble(train -> switch (problem.objective()) {
                    case RTMIN -> arriveS(train) - departS(train);
                    case ATMIN -> arriveS(train);
                    case NUMMAX -> isInPeriod(train) ? 0 : 1;
                })
                .sum();
    }

    /** Over all track that two successive trains run in service; NaN if there is none. */
    double meanHeadwayS() {
        double sum = 0;
        double sharedM = 0;
        for (Separations.Separation each : separations) {
            sum += each.between().sharedM()
                    * (startS(each.follower(), each.followerLeg())
                            - startS(each.leader(), each.leaderLeg())
                            + each.between().laterS());
            sharedM += each.between().sharedM();
        }
        return sum / sharedM;
    }

    /** The separation that last holds the train on its way, if any does. */
    Optional<Separations.Separation> holding(int train) {
        return separations.stream()
                .filter(each -> each.follower() == train
                        && each.followerLeg() <= trips.get(train).lastInService()
                        && startS(train, each.followerLeg())
                                <= startS(each.leader(), each.leaderLeg())
                                        + each.between().offsetS())
                .max(Comparator.comparingInt(Separations.Separation::followerLeg));
    }
}
