package org.vcts.rig.judge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Words;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.CycleTiming;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Settings;

/** What was measured of one node in real time, and how that compares with what the scenario's margin assumed. */
public final class TimingLog {
    private static final String CYCLE = "timing.cycle";
    private static final String LATENESS = "timing.lateness";
    private static final String ROUND_TRIP = "timing.round_trip";
    private static final String LOSS = "timing.loss";
    private static final String SILENCE = "timing.silence";
    public static final List<String> KINDS = List.of(CYCLE, LATENESS, ROUND_TRIP, LOSS, SILENCE);

    private static final long LONGEST_NS = Nanos.of(3600);
    private static final int DIGITS = 3;

    /** How a node's timing bears on the margin. */
    public enum Role {
        /** It is a part of the rig. Its timing is reported, and the plant plays out what follows from it. */
        RIG,
        /** Its commands cross the network to the simulated plant. */
        REMOTE_CONTROLLER,
        /** It commands its own train, and only its radio traffic crosses the network. */
        MODEL_TRAIN
    }

    private final String node;
    private final @Nullable String host;
    private final Role role;
    private final Settings settings;
    private final Histogram workNs = new Histogram(LONGEST_NS, DIGITS);
    private final Histogram lateNs = new Histogram(LONGEST_NS, DIGITS);
    private final Histogram roundTripNs = new Histogram(LONGEST_NS, DIGITS);
    private final Map<String, Violation> violations = new LinkedHashMap<>();
    private long coveredFromNs;
    private long longestSilenceNs;
    private long missedBefore = -1;
    private long missed;
    private double timeS;
    private double positionM;
    private boolean excused;

    /** The host is null for this machine. */
    public TimingLog(String node, @Nullable String host, Role role, Settings settings) {
        this.node = node;
        this.host = host;
        this.role = role;
        this.settings = settings;
    }

    /** Looks at each tick, so that a node that says nothing more is noticed. While it is excused, nothing is held against it. */
    public void tick(long nowNs, double headM, boolean nowExcused) {
        timeS = Nanos.toSeconds(nowNs);
        positionM = headM;
        excused = nowExcused;
        noteSilence(nowNs);
    }

    /** {@code missedSoFar} counts the datagrams lost in both directions. */
    public void answered(long nowNs, NodeFrame answer, long networkNs, long missedSoFar) {
        noteSilence(nowNs);
        // A command counts from the sample that it answers. A model train's samples are on its own clock.
        coveredFromNs =
                role == Role.MODEL_TRAIN || !answer.hasCommand() ? nowNs : Math.max(coveredFromNs, answer.getTimeNs());
        missedBefore = missedBefore < 0 || excused ? missedSoFar - missed : missedBefore;
        missed = missedSoFar - missedBefore;
        if (excused) {
            return;
        }
        CycleTiming timing = answer.getTiming();
        double spareS =
                settings.control().getCommandTimeoutS() - settings.control().getCycleS();
        String assumed = "control.command_timeout less a cycle";
        require(CYCLE, "a cycle took", record(workNs, timing.getWorkNs()), spareS, assumed);
        require(LATENESS, "a cycle was late by", record(lateNs, timing.getLateNs()), spareS, assumed);
        long tripNs = record(roundTripNs, networkNs);
        if (role == Role.REMOTE_CONTROLLER) {
            require(ROUND_TRIP, "a round trip took", tripNs, spareS, assumed);
        }
    }

    public boolean isJudged() {
        return role != Role.RIG;
    }

    public List<Violation> conclude() {
        require(
                CYCLE,
                "one cycle in a hundred took",
                workNs.getValueAtPercentile(99),
                settings.control().getCycleS(),
                "control.cycle");
        require(
                ROUND_TRIP,
                "one round trip in a hundred, which adds to the radio's latency, took",
                roundTripNs.getValueAtPercentile(99),
                settings.t2t().timing().getJitterS() + settings.control().getOutageBudgetS(),
                "radio.t2t.jitter and control.outage_budget");
        if (loss() > settings.t2t().loss()) {
            note(
                    LOSS,
                    "%s %% of the datagrams were lost; the scenario assumed at most %s %% (radio.t2t.loss)"
                            .formatted(
                                    Words.number(100 * loss(), 2),
                                    Words.number(100 * settings.t2t().loss(), 2)));
        }
        return List.copyOf(violations.values());
    }

    public Summary.Timing figures() {
        return new Summary.Timing(
                node,
                host,
                isJudged(),
                workNs.getTotalCount(),
                spreadOf(workNs),
                spreadOf(lateNs),
                spreadOf(roundTripNs),
                loss(),
                Nanos.toSeconds(longestSilenceNs));
    }

    /** Each answer shows that two datagrams came through. */
    private double loss() {
        return missed == 0 ? 0 : missed / (missed + 2.0 * workNs.getTotalCount());
    }

    private void noteSilence(long nowNs) {
        coveredFromNs = excused ? nowNs : coveredFromNs;
        longestSilenceNs = Math.max(longestSilenceNs, nowNs - coveredFromNs);
        boolean ownCommands = role == Role.MODEL_TRAIN;
        require(
                SILENCE,
                "no answer came for",
                nowNs - coveredFromNs,
                settings.control().getCommandTimeoutS()
                        + (ownCommands ? settings.control().getOutageBudgetS() : 0),
                ownCommands ? "control.command_timeout and control.outage_budget" : "control.command_timeout");
    }

    private void require(String kind, String what, long measuredNs, double assumedS, String keys) {
        if (measuredNs > Nanos.of(assumedS) && !violations.containsKey(kind)) {
            note(
                    kind,
                    "%s %s ms; the margin assumed at most %s ms (%s)"
                            .formatted(
                                    what, Words.number(measuredNs / 1e6, 2), Words.number(1000 * assumedS, 2), keys));
        }
    }

    private void note(String kind, String message) {
        if (isJudged()) {
            violations.put(
                    kind,
                    new Violation(
                            kind,
                            timeS,
                            node,
                            null,
                            positionM,
                            "on " + node + (host == null ? "" : " (" + host + ")") + ", " + message));
        }
    }

    private static long record(Histogram histogram, long valueNs) {
        histogram.recordValue(Math.max(0, Math.min(LONGEST_NS, valueNs)));
        return valueNs;
    }

    private static Summary.Spread spreadOf(Histogram valuesNs) {
        return new Summary.Spread(
                Nanos.toSeconds(valuesNs.getValueAtPercentile(50)),
                Nanos.toSeconds(valuesNs.getValueAtPercentile(99)),
                Nanos.toSeconds(valuesNs.getMaxValue()));
    }
}
