package org.vcts.rig.study;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.vcts.proto.route.StepProfile;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Stop;

/** Names a place by the nearest station, set of points, lower speed limit or end of the route. */
final class Landmarks {
    private Landmarks() {}

    static String nearest(Study study, Service service, double placeM) {
        Map<Double, String> landmarks =
                new TreeMap<>(Map.of(0.0, "the origin", service.lengthM(), "the end of the line"));
        Network network = study.railway().network();
        double startM = 0;
        for (String name : service.route()) {
            Network.Section track = study.railway().trackNamed(name);
            for (Network.Points points : network.points()) {
                if (points.plan().getFacing()
                        ? points.plan().getLegsList().contains(track.id())
                        : points.plan().getStem() == track.id()) {
                    landmarks.put(startM, "points " + points.name());
                }
            }
            StepProfile limits = track.profile().speedLimitMps();
            for (int step = limits.stepAt(0) + 1; step < limits.size(); step++) {
                if (limits.value(step) < limits.value(step - 1)) {
                    landmarks.put(
                            startM + limits.fromM(step), "limit of " + Math.round(3.6 * limits.value(step)) + " km/h");
                }
            }
            for (Stop stop : track.stops()) {
                if (service.callsAt(stop.name()) || startM + stop.atM() == 0) {
                    landmarks.put(startM + stop.atM(), stop.name());
                }
            }
            startM += track.lengthM();
        }
        // A train is hindered on its way to what holds it, so what lies ahead counts as nearer.
        return landmarks.entrySet().stream()
                .min(Comparator.comparingDouble(
                        mark -> mark.getKey() >= placeM ? mark.getKey() - placeM : 4 * (placeM - mark.getKey())))
                .orElseThrow()
                .getValue();
    }
}
