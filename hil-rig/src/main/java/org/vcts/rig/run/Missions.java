package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vcts.onboard.runtime.OnboardUnit;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.node.NodeFactory;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.ModelTrainPlan;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.PathPlan;
import org.vcts.proto.wire.PeerKey;
import org.vcts.proto.wire.PlannedStop;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TrainPlan;
import org.vcts.rig.scenario.Declared;
import org.vcts.rig.scenario.Journey;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Stop;
import org.vcts.rig.scenario.Train;
import org.vcts.trackside.rbc.RadioBlockCentre;

/** Tells each node what it may know of a scenario: the declared figures, and never the actual ones. */
final class Missions {

    private final Scenario scenario;
    private final LinkKeys linkKeys;
    private final boolean models;
    private final Map<Integer, List<PeerKey>> keys = new HashMap<>();
    private final Map<Integer, List<Integer>> followers = new HashMap<>();

    /** Takes a key for each pair of nodes that talk. With {@code models}, the units are told what their drivers need. */
    Missions(Scenario scenario, LinkKeys linkKeys, boolean models) {
        this.scenario = scenario;
        this.linkKeys = linkKeys;
        this.models = models;
        pair(Envelope.RIG, Envelope.TRACKSIDE);
        for (int train = 0; train < scenario.trains().size(); train++) {
            pair(Envelope.RIG, nodeOf(train));
            pair(Envelope.TRACKSIDE, nodeOf(train));
            for (int leader : scenario.leadersOf(train)) {
                pair(nodeOf(leader), nodeOf(train));
                followers.computeIfAbsent(leader, key -> new ArrayList<>()).add(train);
            }
        }
    }

    static int nodeOf(int train) {
        return Envelope.TRACKSIDE + 1 + train;
    }

    static int trainOf(int node) {
        return node - Envelope.TRACKSIDE - 1;
    }

    static NodeFactory factoryOf(NodeLaunch launch) {
        return launch.hasTrackside() ? RadioBlockCentre::new : OnboardUnit::new;
    }

    String nameOf(int node) {
        return node == Envelope.TRACKSIDE
                ? "the trackside"
                : "train " + scenario.trains().get(trainOf(node)).id();
    }

    /** One more than the highest node id. */
    int nodeCount() {
        return nodeOf(scenario.trains().size());
    }

    List<PeerKey> keysOf(int node) {
        return keys.getOrDefault(node, List.of());
    }

    NodeLaunch launch(int node) {
        NodeLaunch.Builder launch = NodeLaunch.newBuilder()
                .setNode(node)
                .addAllKeys(keysOf(node))
                .setFrameTimeoutS(scenario.settings().control().getCommandTimeoutS());
        if (node == Envelope.TRACKSIDE) {
            return launch.setTrackside(trackside()).build();
        }
        Train train = scenario.trains().get(trainOf(node));
        launch.setOnboard(onboard(trainOf(node)))
                .setClockDrift(train.actual().clockDrift().orElse(0));
        return (models ? launch.setModel(model(train)) : launch).build();
    }

    private static ModelTrainPlan model(Train train) {
        Track track = train.journey().track();
        return ModelTrainPlan.newBuilder()
                .setMotor(train.fleet().requireMotor())
                .addAllMarksM(train.journey().way().balisesM())
                .setGradient(track.gradient().plus(track.curveResistance()).toWire())
                .setCurvaturePerM(track.curvaturePerM().toWire())
                .build();
    }

    private OnboardMission onboard(int index) {
        Train train = scenario.trains().get(index);
        Settings settings = scenario.settings();
        List<Integer> behind = followers.getOrDefault(index, List.of());
        OnboardMission.Builder mission = OnboardMission.newBuilder()
                .setTrain(Declared.trainData(train.stock()))
                .setTraction(Declared.tractionData(train.stock()))
                .setRoute(train.journey().way().plan())
                .setStartM(train.headM())
                .setDepartS(train.departS())
                .addAllLeaders(
                        scenario.leadersOf(index).stream().map(Missions::nodeOf).toList())
                .addAllFollowers(behind.stream().map(Missions::nodeOf).toList())
                .setAwaitsLeader(train.startsCoupled())
                .setAwaitsFollower(behind.stream()
                        .map(scenario.trains()::get)
                        .anyMatch(other ->
                                other.startsCoupled() && other.follows().getAsInt() == index))
                .setCompatibility(train.fleet().compatibility())
                .setAdjustableBrake(train.fleet().adjustableBrake())
                .setTopSpeedMps(Math.min(
                        train.stock().maxSpeedMps(),
                        train.journey().track().speedLimitMps().greatest()))
                .setSensors(settings.sensors())
                .setControl(settings.control())
                .setT2T(settings.t2t().timing())
                .setT2G(settings.t2g().timing());
        for (Stop stop : train.journey().stops()) {
            mission.addStops(PlannedStop.newBuilder()
                    .setAtM(stop.atM())
                    .setDwellS(stop.dwellS())
                    .setPlatformM(stop.platformM())
                    .setDepartS(stop.departS()));
        }
        return mission.build();
    }

    private TracksideMission trackside() {
        TracksideMission.Builder mission = TracksideMission.newBuilder();
        Map<Route, Integer> paths = new HashMap<>();
        for (int index = 0; index < scenario.trains().size(); index++) {
            Train train = scenario.trains().get(index);
            Journey journey = train.journey();
            Track track = journey.track();
            if (paths.putIfAbsent(journey.route(), paths.size()) == null) {
                mission.addPaths(PathPlan.newBuilder()
                        .setRoute(journey.way().plan())
                        .setSpeedLimitMps(track.speedLimitMps().toWire())
                        .setGradient(
                                track.gradient().plus(track.curveResistance()).toWire())
                        .setAdhesion(track.adhesion().toWire()));
            }
            mission.addTrains(TrainPlan.newBuilder()
                    .setNode(nodeOf(index))
                    .setPath(paths.getOrDefault(journey.route(), 0))
                    .setStartM(train.headM())
                    .setEndOfTrackM(journey.endOfTrackM())
                    .setOverlapM(journey.roomM()));
            if (train.plan() != null) {
                mission.getTrainsBuilder(index).setMotion(train.plan().toWire());
            }
        }
        ControlTuning control = scenario.settings().control();
        Optional.ofNullable(scenario.settings().blocks()).ifPresent(mission::setBlocks);
        return mission.addAllPoints(scenario.network().points().stream()
                        .map(Network.Points::plan)
                        .toList())
                .setStandstillGapM(control.getStandstillGapM())
                .setScale(scenario.network().scale())
                .setT2G(scenario.settings().t2g().timing())
                .setPlanningHorizonS(control.getHorizonS())
                .setCycleS(control.getCycleS())
                .build();
    }

    private void pair(int first, int second) {
        PeerKey.Builder key = PeerKey.newBuilder().setKey(linkKeys.between(first, second));
        keys.computeIfAbsent(first, node -> new ArrayList<>())
                .add(key.setPeer(second).build());
        keys.computeIfAbsent(second, node -> new ArrayList<>())
                .add(key.setPeer(first).build());
    }
}
