package org.vcts.rig.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vcts.proto.route.Route;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.FrontInterval;
import org.vcts.proto.wire.MovementAuthority;
import org.vcts.proto.wire.PathPlan;
import org.vcts.proto.wire.PositionReport;
import org.vcts.proto.wire.RbcMessage;
import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TrainData;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.proto.wire.TrainPlan;
import org.vcts.trackside.rbc.Dispatcher;

/** The real dispatcher as a function of the reports that it has had, so that states of the search can be compared. */
final class Rbc {
    private static final double LENGTH_M = 100;
    private static final double PITCH_M = 150;
    private static final double MOVE_M = 400;
    private static final RoutePlan ROUTE = RoutePlan.newBuilder()
            .addLegs(RoutePlan.Leg.newBuilder().setTrack(1).setLengthM(1e4))
            .build();

    record Report(boolean moved, long reliesOn, long released, long agreement, boolean committed) {}

    /** The end of the unit's own authority is negative infinity if it gets none. */
    record Answer(double endM, long granted, long heldByLeader, long releasedByFollower) {}

    private record History(List<Report> restoredFrom, List<Report> known) {}

    private static final Map<History, List<Answer>> ANSWERS = new HashMap<>();

    private Rbc() {}

    static int nodeOf(int unit) {
        return unit + 2;
    }

    static double rearM(int unit, boolean moved) {
        return 1000 - unit * PITCH_M + (moved ? MOVE_M : 0) - LENGTH_M;
    }

    /** Null unless the dispatcher builds its picture from these reports. Only positions last in that picture. */
    static List<Report> basisOf(List<Report> reports) {
        boolean builds = !reports.contains(null)
                && Double.isFinite(answers(null, reports).get(0).endM());
        return builds
                ? reports.stream()
                        .map(report -> new Report(report.moved(), 0, 0, 0, false))
                        .toList()
                : null;
    }

    static List<Answer> answers(List<Report> restoredFrom, List<Report> known) {
        return ANSWERS.computeIfAbsent(new History(restoredFrom, known), Rbc::replay);
    }

    private static List<Answer> replay(History history) {
        int count = history.known().size();
        Dispatcher dispatcher = new Dispatcher(mission(count));
        for (List<Report> reports : Arrays.asList(history.restoredFrom(), history.known())) {
            for (int unit = 0; reports != null && unit < count; unit++) {
                if (reports.get(unit) != null) {
                    assertThat(dispatcher.take(
                                    nodeOf(unit), message(unit, reports.get(unit)), Double.POSITIVE_INFINITY))
                            .isTrue();
                }
            }
        }
        return IntStream.range(0, count)
                .mapToObj(unit -> answerOf(dispatcher.answer(nodeOf(unit))))
                .toList();
    }

    private static Answer answerOf(RbcMessage message) {
        MovementAuthority authority = message.getAuthority();
        double endM = message.hasAuthority()
                ? authority.getOriginAlongRouteM() + authority.getEndM()
                : Double.NEGATIVE_INFINITY;
        return new Answer(
                endM, authority.getConvoy().getAgreement(), message.getHeldByLeader(), message.getReleasedByFollower());
    }

    private static TrainMessage message(int unit, Report report) {
        return TrainMessage.newBuilder()
                .setTrain(TrainData.newBuilder()
                        .setLengthM(LENGTH_M)
                        .setMaxSpeedMps(40)
                        .setRotatingMassFactor(1)
                        .setMaxTractionMps2(1)
                        .setServiceBrakeMps2(1)
                        .setGuaranteedBrakeMps2(1)
                        .setMaxBrakeMps2(1))
                .setReport(PositionReport.newBuilder()
                        .setFront(FrontInterval.newBuilder()
                                .setEstimate(new Route(ROUTE).positionAt(rearM(unit, report.moved()) + LENGTH_M)))
                        .setReliesOn(report.reliesOn())
                        .setReleased(report.released())
                        .setAgreement(report.agreement())
                        .setFollower(report.agreement() == 0 ? 0 : nodeOf(unit + 1))
                        .setCommitted(report.committed()))
                .build();
    }

    private static TracksideMission mission(int count) {
        TracksideMission.Builder mission = TracksideMission.newBuilder()
                .setScale(1)
                .addPaths(PathPlan.newBuilder()
                        .setRoute(ROUTE)
                        .setSpeedLimitMps(StepProfile.constant(40).toWire())
                        .setGradient(StepProfile.constant(0).toWire())
                        .setAdhesion(StepProfile.constant(0.4).toWire()));
        IntStream.range(0, count)
                .forEach(unit -> mission.addTrains(
                        TrainPlan.newBuilder().setNode(nodeOf(unit)).setEndOfTrackM(1e4)));
        return mission.build();
    }
}
