package org.vcts.rig.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The time between two trains at the places that both pass. */
final class Spacings {
    /** A place is along the second train's route. */
    record At(double placeM, double headwayS, boolean cruising) {}

    /** Before a stop, a convoy's units stand within this many of their lengths of each other. */
    private static final double STANDING_LENGTHS = 2;

    private Spacings() {}

    /** Within the study's measured stretch. */
    static List<At> between(Study study, Trip first, Trip second) {
        List<At> spacings = new ArrayList<>();
        double ourStartM = 0;
        for (String track : second.service().route()) {
            double lengthM = study.railway().trackNamed(track).lengthM();
            double shiftM = startOfM(study, first.service(), track) - ourStartM;
            for (int place = 0; place < second.reached() && !Double.isNaN(shiftM); place++) {
                double placeM = second.placeM(place);
                if (placeM >= ourStartM && placeM < ourStartM + lengthM && study.measures(placeM)) {
                    spacings.add(new At(
                            placeM, second.timeS(place) - first.timeAtS(placeM + shiftM), second.cruisesAt(place)));
                }
            }
            ourStartM += lengthM;
        }
        return spacings;
    }

    /** Where a follower stands behind its leader at a station, the time between them holds the dwell, and is no headway. */
    static List<At> inConvoy(Study study, Trip leader, Trip follower, double standingM) {
        return between(study, leader, follower).stream()
                .filter(at -> Stream.of(leader, follower)
                        .flatMap(trip -> trip.service().calls().stream())
                        .noneMatch(call -> at.placeM() <= call.atM() + leader.placeM(0)
                                && at.placeM() > call.atM() - STANDING_LENGTHS * standingM))
                .toList();
    }

    /** NaN if the route does not take the track. */
    private static double startOfM(Study study, Service service, String track) {
        return !service.route().contains(track)
                ? Double.NaN
                : service.route().subList(0, service.route().indexOf(track)).stream()
                        .mapToDouble(name -> study.railway().trackNamed(name).lengthM())
                        .sum();
    }
}
