package org.vcts.rig.report;

import java.util.List;
import org.vcts.proto.node.Labels;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/**
 * What the views need to draw a scenario's network. Tracks and trains are named by their index.
 *
 * @param assumedAgeS the oldest that the margin assumes a leader's newest message to get
 */
public record NetworkView(
        List<TrackView> tracks,
        List<PointsView> points,
        List<TrainView> trains,
        double scale,
        List<String> states,
        double assumedAgeS) {
    static final List<String> STATES = List.copyOf(Labels.states());

    public record StopView(String name, double atM) {}

    public record TrackView(String name, double lengthM, List<Integer> leadsTo, List<StopView> stops) {}

    public record PointsView(String name, int stem, List<Integer> legs, boolean facing) {}

    public record TrainView(String id, double lengthM, List<Integer> tracks, boolean closed) {}

    public static NetworkView of(Scenario scenario) {
        Network network = scenario.network();
        LinkTiming t2t = scenario.settings().t2t().timing();
        return new NetworkView(
                network.tracks().stream()
                        .map(track -> new TrackView(
                                track.name(),
                                track.lengthM(),
                                network.after(track).stream()
                                        .map(next -> next.id() - 1)
                                        .toList(),
                                track.stops().stream()
                                        .map(stop -> new StopView(stop.name(), stop.atM()))
                                        .toList()))
                        .toList(),
                network.points().stream()
                        .map(points -> new PointsView(
                                points.name(),
                                points.plan().getStem() - 1,
                                points.plan().getLegsList().stream()
                                        .map(leg -> leg - 1)
                                        .toList(),
                                points.plan().getFacing()))
                        .toList(),
                scenario.trains().stream().map(NetworkView::viewOf).toList(),
                network.scale(),
                STATES,
                t2t.getPeriodS()
                        + t2t.getLatencyS()
                        + t2t.getJitterS()
                        + scenario.settings().control().getOutageBudgetS());
    }

    private static TrainView viewOf(Train train) {
        RoutePlan route = train.journey().way().plan();
        return new TrainView(
                train.id(),
                train.stock().lengthM(),
                route.getLegsList().stream().map(leg -> leg.getTrack() - 1).toList(),
                route.getClosed());
    }
}
