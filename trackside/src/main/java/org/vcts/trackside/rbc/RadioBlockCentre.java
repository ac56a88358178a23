package org.vcts.trackside.rbc;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Refusal;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.Grant;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TracksideStatus;
import org.vcts.proto.wire.TrainMessage;

/**
 * A moving-block RBC. Each train may run up to the rear that the train ahead last reported; trains do not reverse, so
 * an old report errs on the safe side. The units of a convoy also share the authority of its head.
 */
public final class RadioBlockCentre implements Node {
    private final TracksideMission mission;
    private final Route route;
    private final AuthorityWriter authorities;
    private final Refusals refusals;
    private final Map<Integer, TrainSession> sessions = new LinkedHashMap<>();

    /** Empty until every train has reported: one that has not could be anywhere. */
    private List<TrainSession> runningOrder = List.of();

    private List<Convoy> convoys = List.of();
    private TracksideStatus status = TracksideStatus.getDefaultInstance();

    public RadioBlockCentre(NodeLaunch launch, LinkFactory links) {
        mission = launch.getTrackside();
        route = new Route(mission.getRoute());
        authorities = new AuthorityWriter(mission, route);
        refusals = links.refusals();
        for (int train : mission.getTrainsList()) {
            Link<TrainMessage> link = links.responder(
                    train, TrainMessage.parser(), mission.getT2G().getTimeoutS());
            sessions.put(train, new TrainSession(link, route));
        }
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        TrainSession session = sessions.get(Envelope.sourceOf(datagram));
        if (session == null) {
            refusals.add(Refusal.MISADDRESSED);
        } else if (session.receive(nowNs, datagram, radio)) {
            regroup();
        }
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        if (runningOrder.isEmpty()) {
            for (TrainSession session : sessions.values()) {
                if (session.awaitsAnswer(nowNs)) {
                    session.answer(nowNs, null, radio);
                }
            }
        } else if (grantAuthorities(nowNs, radio)) {
            status = describeGrants();
        }
        return NodeFrame.newBuilder()
                .setTimeNs(frame == null ? 0 : frame.getTimeNs())
                .setTrackside(status)
                .addAllRefusals(refusals.toWire())
                .build();
    }

    private void regroup() {
        if (!sessions.values().stream().allMatch(TrainSession::isLocated)) {
            return;
        }
        // The order is taken once and kept. Reports differ in age, so a close follower's fresh report can lie beyond
        // its leader's old one; trains on one track cannot really change places.
        if (runningOrder.isEmpty()) {
            runningOrder = sessions.values().stream()
                    .sorted(Comparator.comparingDouble(TrainSession::frontM).reversed())
                    .toList();
        }
        convoys = Convoy.group(runningOrder);
        runningOrder.forEach(TrainSession::oweAnswer);
    }

    private boolean grantAuthorities(long nowNs, Transmitter radio) {
        boolean granted = false;
        double convoyClearToM = mission.getEndOfTrackM();
        for (Convoy convoy : convoys) {
            TrainSession leader = null;
            for (TrainSession unit : convoy.units()) {
                if (unit.awaitsAnswer(nowNs)) {
                    double clearToM = leader == null ? convoyClearToM : leader.minRearM() - mission.getStandstillGapM();
                    // The head keeps to a limit until the whole convoy has left it.
                    double originM = leader == null ? Math.min(unit.minRearM(), convoy.minRearM()) : unit.minRearM();
                    unit.answer(nowNs, authorities.write(unit, originM, clearToM, leader, convoyClearToM), radio);
                    granted = true;
                }
                leader = unit;
            }
            convoyClearToM = convoy.minRearM() - mission.getStandstillGapM();
        }
        return granted;
    }

    private TracksideStatus describeGrants() {
        TracksideStatus.Builder grants = TracksideStatus.newBuilder();
        for (Convoy convoy : convoys) {
            double lengthM = convoy.units().size() > 1 ? convoy.lengthM() : 0;
            for (TrainSession unit : convoy.units()) {
                if (Double.isFinite(unit.grantedToM())) {
                    grants.addGrants(Grant.newBuilder()
                            .setTrain(unit.node())
                            .setEnd(route.positionAt(unit.grantedToM()))
                            .setConvoyLengthM(lengthM));
                }
                lengthM = 0;
            }
        }
        return grants.build();
    }
}
