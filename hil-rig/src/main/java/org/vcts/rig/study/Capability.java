package org.vcts.rig.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Stop;

/**
 * The first step of a study: what the line and its fleet are, and what each kind of train can do alone.
 *
 * @param trainsPerHour in the timetable as given
 */
public record Capability(int trains, double trainsPerHour, List<Kind> kinds, List<Place> stations) {
    public record Kind(
            List<String> trains,
            String stock,
            double lengthM,
            double topSpeedMps,
            List<String> route,
            double distanceM,
            int calls,
            double journeyS,
            double energyKwh) {}

    /** Along the longest route. */
    public record Place(String name, double atM) {}

    static Capability of(Study study) {
        Trials trials = new Trials(study);
        List<Kind> kinds = study.services().stream()
                .collect(Collectors.groupingBy(Service::kind, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> {
                    Service first = alike.get(0);
                    Trials.Trial alone = trials.freeRunOf(List.of(first));
                    Trip trip = alone.trips().get(0);
                    return new Kind(
                            alike.stream().map(Service::id).toList(),
                            first.stock(),
                            study.fleetOf(first).stock().lengthM(),
                            alone.summary().trains().get(0).topSpeedMps(),
                            first.route(),
                            first.lengthM(),
                            first.calls().size(),
                            trip.journeyS(),
                            trip.energyJ() / 3.6e6);
                })
                .toList();
        List<Place> stations = new ArrayList<>();
        double startM = 0;
        for (String name : study.services().stream()
                .max(Comparator.comparingDouble(Service::lengthM))
                .orElseThrow()
                .route()) {
            Network.Section track = study.railway().trackNamed(name);
            for (Stop stop : track.stops()) {
                stations.add(new Place(stop.name(), startM + stop.atM()));
            }
            startM += track.lengthM();
        }
        return new Capability(
                study.services().size(), 3600 * study.services().size() / study.periodS(), kinds, stations);
    }
}
