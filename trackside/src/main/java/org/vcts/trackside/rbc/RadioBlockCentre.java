package org.vcts.trackside.rbc;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Refusals;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Node;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.NodeLaunch;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.TracksideMission;
import org.vcts.proto.wire.TracksideStatus;
import org.vcts.proto.wire.TrainMessage;
import org.vcts.proto.wire.TrainPlan;

/** The trackside as a node: it keeps a session with each train, and has the dispatcher answer every report. */
public final class RadioBlockCentre implements Node {
    /** An emergency stop is repeated this many times in a report period, until it is acknowledged. */
    private static final int EMERGENCY_REPEATS = 5;

    private static final class Session {
        final Link<TrainMessage> link;
        final Metronome emergencyRepeats;
        boolean answerOwed;
        /** The earliest at which the last report can have been made. */
        long earliestReportNs;

        Session(Link<TrainMessage> link, double reportPeriodS) {
            this.link = link;
            emergencyRepeats = new Metronome(reportPeriodS / EMERGENCY_REPEATS);
        }
    }

    private final Dispatcher dispatcher;
    private final Refusals refusals;
    private final Map<Integer, Session> sessions = new LinkedHashMap<>();

    private TracksideStatus status = TracksideStatus.getDefaultInstance();

    public RadioBlockCentre(NodeLaunch launch, LinkFactory links) {
        TracksideMission mission = launch.getTrackside();
        LinkTiming t2g = mission.getT2G();
        dispatcher = new Dispatcher(mission);
        refusals = links.refusals();
        for (TrainPlan train : mission.getTrainsList()) {
            Link<TrainMessage> link = links.responder(train.getNode(), TrainMessage.parser(), t2g.getTimeoutS());
            sessions.put(train.getNode(), new Session(link, t2g.getPeriodS()));
        }
    }

    @Override
    public void receive(long nowNs, byte[] datagram, Transmitter radio) {
        Session session = sessions.get(Envelope.sourceOf(datagram));
        if (session == null) {
            refusals.addStray(datagram);
            return;
        }
        Delivery<TrainMessage> delivery = session.link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return;
        }
        boolean knewAll = dispatcher.knowsAll();
        if (!dispatcher.take(
                session.link.peer(), delivery.message(), Nanos.toSeconds(nowNs - session.earliestReportNs))) {
            session.link.refuseContent();
            return;
        }
        session.earliestReportNs = nowNs - delivery.ageAtMostNs();
        session.answerOwed = true;
        if (dispatcher.knowsAll() != knewAll) {
            sessions.values().forEach(waiting -> waiting.answerOwed = true);
        }
    }

    @Override
    public NodeFrame cycle(long nowNs, @Nullable RigFrame frame, Transmitter radio) {
        // Without its inputs the RBC cannot tell whether points are locked, so it gives nothing.
        if (frame != null) {
            boolean changed = dispatcher.update(frame.getTrackside());
            for (Session session : sessions.values()) {
                changed |= answerIfDue(nowNs, session, radio);
            }
            status = changed ? dispatcher.status() : status;
        }
        return refusals.report(NodeFrame.newBuilder().setTrackside(status));
    }

    /** A train that has fallen silent gets no more authority, so what it has stays as it is. */
    private boolean answerIfDue(long nowNs, Session session, Transmitter radio) {
        int node = session.link.peer();
        boolean urgent = dispatcher.owesEmergencyNews(node) && session.emergencyRepeats.isDue(nowNs);
        if (!(session.answerOwed || urgent) || !session.link.isAlive(nowNs)) {
            return false;
        }
        session.link.send(nowNs, dispatcher.answer(node), radio);
        session.answerOwed = false;
        return true;
    }
}
