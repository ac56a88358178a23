package org.vcts.onboard.tactical;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Delivery;
import org.vcts.proto.link.Link;
import org.vcts.proto.link.LinkFactory;
import org.vcts.proto.link.Metronome;
import org.vcts.proto.link.Transmitter;
import org.vcts.proto.node.Plausibility;
import org.vcts.proto.wire.ConvoyTail;
import org.vcts.proto.wire.FollowerMessage;
import org.vcts.proto.wire.LeaderMessage;
import org.vcts.proto.wire.OnboardMission;
import org.vcts.proto.wire.TrainData;

/** Our side of the link to the unit behind: it reports our motion, and learns what the units behind can do. */
final class FollowerLink {
    private final Link<FollowerMessage> link;
    private final TrainData trainData;
    private final Metronome reports;

    private FollowerMessage newest = FollowerMessage.getDefaultInstance();

    FollowerLink(OnboardMission mission, LinkFactory links) {
        link = links.responder(
                mission.getFollower(),
                FollowerMessage.parser(),
                mission.getT2T().getTimeoutS());
        trainData = mission.getTrain();
        reports = new Metronome(mission.getT2T().getPeriodS());
    }

    void receive(long nowNs, byte[] datagram, Transmitter radio) {
        Delivery<FollowerMessage> delivery = link.receive(nowNs, datagram, radio);
        if (delivery == null) {
            return;
        }
        ConvoyTail tail = delivery.message().getTail();
        if (Plausibility.isPositive(tail.getMaxSpeedMps())
                && Plausibility.isPositive(tail.getServiceBrakeMps2())
                && Double.isFinite(tail.getSpareAccelMps2() + tail.getRear().getOffsetM())) {
            newest = delivery.message();
        } else {
            link.refuseContent();
        }
    }

    boolean isDue(long nowNs) {
        return reports.isDue(nowNs) || link.justOpened();
    }

    /** Reports go on when the follower is not heard: the outage may be one-way, and it still needs them. */
    void send(long nowNs, LeaderMessage.Builder report, Transmitter radio) {
        if (!newest.getHasTrainData()) {
            report.setTrain(trainData);
        }
        link.send(nowNs, report.build(), radio);
    }

    int node() {
        return link.peer();
    }

    /** The units behind; null unless the follower is heard. */
    @Nullable
    ConvoyTail tail(long nowNs) {
        return newest.hasTail() && link.isAlive(nowNs) ? newest.getTail() : null;
    }
}
