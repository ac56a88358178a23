package org.vcts.trackside.rbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.FrontInterval;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.PathPlan;
import org.vcts.proto.wire.PointsPlan;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.TracksideInputs;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.proto.wire.TrainPlan;

/** Tracks 1 and 2 merge into track 3, each 1 km long. Trains are 100 m long, and node n starts on track n - 1. */
class DispatcherTest {
    private static final int NORTH = 2;
    private static final int SOUTH = 3;

    private final Dispatcher dispatcher = new Dispatcher(mission());
    private final TracksideInputs.Builder inputs = TracksideInputs.newBuilder();

    private static RoutePlan route(int node) {
        return RoutePlan.newBuilder()
                .addLegs(RoutePlan.Leg.newBuilder().setTrack(node - 1).setLengthM(1000))
                .addLegs(RoutePlan.Leg.newBuilder().setTrack(3).setLengthM(1000))
                .build();
    }

    private static TracksideMission mission() {
        TracksideMission.Builder mission = TracksideMission.newBuilder()
                .addPoints(
                        PointsPlan.newBuilder().setStem(3).addLegs(1).addLegs(2).setClearanceM(30))
                .setStandstillGapM(2)
                .setScale(1);
        for (int node : List.of(NORTH, SOUTH)) {
            mission.addTrains(TrainPlan.newBuilder()
                    .setNode(node)
                    .setPath(mission.getPathsCount())
                    .setEndOfTrackM(2000));
            mission.addPaths(PathPlan.newBuilder()
                    .setRoute(route(node))
                    .setSpeedLimitMps(StepProfile.constant(40).toWire())
                    .setGradient(StepProfile.constant(0).toWire())
                    .setAdhesion(StepProfile.constant(0.4).toWire()));
        }
        return mission.build();
    }

    private static PositionReport.Builder at(int node, double frontM) {
        return PositionReport.newBuilder()
                .setFront(FrontInterval.newBuilder().setEstimate(new Route(route(node)).positionAt(frontM)))
                .setWantedAheadM(2000);
    }

    private boolean report(int node, PositionReport.Builder report) {
        TrainData train = TrainData.newBuilder()
                .setLengthM(100)
                .setMaxSpeedMps(40)
                .setRotatingMassFactor(1)
                .setMaxTractionMps2(1)
                .setServiceBrakeMps2(0.5)
                .setGuaranteedBrakeMps2(1)
                .setMaxBrakeMps2(1)
                .build();
        return dispatcher.take(
                node,
                TrainMessage.newBuilder().setTrain(train).setReport(report).build(),
                15);
    }

    private void detect(int position, boolean locked) {
        inputs.clearPoints()
                .addPoints(TracksideInputs.PointsDetection.newBuilder()
                        .setPosition(position)
                        .setLocked(locked));
        dispatcher.update(inputs.build());
    }

    private double endOf(int node) {
        MovementAuthority authority = dispatcher.answer(node).getAuthority();
        dispatcher.update(inputs.build());
        return authority.getOriginAlongRouteM() + authority.getEndM();
    }

    private void bothReport() {
        detect(0, true);
        report(NORTH, at(NORTH, 500));
        report(SOUTH, at(SOUTH, 500));
    }

    @Test
    void givesNothingAndMovesNothingUntilEveryTrainHasReported() {
        detect(0, true);
        report(SOUTH, at(SOUTH, 500));
        assertThat(dispatcher.answer(SOUTH).hasAuthority()).isFalse();
        assertThat(dispatcher.status().getPointsList()).isEmpty();
    }

    @Test
    void pointsMoveOnlyOnceTheTrainBeforeHasClearedThemAndGiveAuthorityOnlyOnceLocked() {
        bothReport();
        assertThat(endOf(NORTH)).isEqualTo(2000);
        assertThat(endOf(SOUTH)).isEqualTo(970);
        report(NORTH, at(NORTH, 1129));
        assertThat(endOf(SOUTH)).isEqualTo(970);
        assertThat(dispatcher.status().getPointsList()).containsExactly(0);

        report(NORTH, at(NORTH, 1131));
        assertThat(endOf(SOUTH)).isEqualTo(970);
        assertThat(dispatcher.status().getPointsList()).containsExactly(1);
        detect(1, false);
        assertThat(endOf(SOUTH)).isEqualTo(970);
        detect(1, true);
        assertThat(endOf(SOUTH)).isEqualTo(1029);
        detect(1, false);
        assertThat(endOf(SOUTH)).as("detection is lost").isEqualTo(970);
    }

    @Test
    void afterARestartATrainKeepsThePointsThatItAlreadyHasAuthorityOver() {
        detect(1, true);
        report(NORTH, at(NORTH, 900));
        report(SOUTH, at(SOUTH, 200).setHeldAheadM(900));
        assertThat(endOf(NORTH)).isEqualTo(970);
        assertThat(dispatcher.status().getPointsList()).containsExactly(1);
        assertThat(endOf(SOUTH)).isEqualTo(2000);
    }

    @Test
    void aTrainThatMeansToStopFirstDoesNotTakeThePoints() {
        bothReport();
        report(NORTH, at(NORTH, 500).setWantedAheadM(200));
        assertThat(endOf(NORTH)).isEqualTo(970);
        endOf(SOUTH);
        assertThat(dispatcher.status().getPointsList()).containsExactly(1);
    }

    @Test
    void aTrainOrderedToFollowLetsItsLeaderGoFirst() {
        inputs.addOrders(
                TracksideInputs.StandingOrder.newBuilder().setFollower(NORTH).setLeader(SOUTH));
        bothReport();
        assertThat(endOf(NORTH)).isEqualTo(970);
        assertThat(dispatcher.status().getGrants(0).getWaitsForTrain()).isEqualTo(SOUTH);
    }

    @Test
    void aTrainThatMayHavePartedKeepsThePointsFromItsLastConfirmedRear() {
        bothReport();
        endOf(NORTH);
        report(NORTH, at(NORTH, 1500).setConfirmedRear(new Route(route(NORTH)).positionAt(990)));
        assertThat(endOf(SOUTH)).isEqualTo(970);
        assertThat(dispatcher.status().getPointsList()).containsExactly(0);
    }

    @Test
    void nonsenseChangesNothing() {
        bothReport();
        assertThat(report(NORTH, at(NORTH, Double.NaN))).isFalse();
        assertThat(report(NORTH, at(NORTH, 1800))).as("too far for the time").isFalse();
        assertThat(report(NORTH, at(SOUTH, 600))).as("off its route").isFalse();
        assertThat(dispatcher.answer(NORTH).getAuthority().getOriginAlongRouteM())
                .isEqualTo(400);
    }
}
