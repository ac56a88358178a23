package org.vcts.rig.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.LinkKind;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.judge.Extreme;
import org.vcts.rig.judge.Judge;
import org.vcts.rig.judge.TrainLog;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Train;

/** Gathers the result of a run. */
final class Summaries {
    private static final double JOULES_PER_KWH = 3.6e6;

    private Summaries() {}

    static Summary of(
            Scenario scenario,
            Conduct conduct,
            double endS,
            Judge judge,
            List<SimulatedTrain> trains,
            List<Summary.Change> timeline,
            Radio radio,
            NodeFrame trackside) {
        List<Summary.Finding> findings = judge.conclude(endS).stream()
                .map(found -> new Summary.Finding(
                        found.kind(),
                        round(found.timeS()),
                        found.train(),
                        found.otherTrain(),
                        round(found.positionM()),
                        found.message()))
                .toList();
        Map<String, Radio.Tally> tallies = new LinkedHashMap<>();
        for (LinkKind link : LinkKind.values()) {
            tallies.put(link.name().toLowerCase(Locale.ROOT), radio.tally(link));
        }
        return new Summary(
                Summary.FORMAT,
                scenario.name(),
                verdict(conduct, findings, judge),
                conduct.invalidReason(),
                conduct.mode().label(),
                scenario.seed(),
                round(endS),
                round(conduct.wallS()),
                (int) findings.stream()
                        .filter(found -> found.kind().equals("collision"))
                        .count(),
                least(judge, TrainLog::minGapM),
                least(judge, TrainLog::minBrakeNowM),
                findings,
                judge.kinds(),
                IntStream.range(0, trains.size())
                        .mapToObj(
                                index -> result(trains.get(index), judge.logs().get(index)))
                        .toList(),
                timeline,
                tallies,
                refusals(trackside),
                orNull(conduct.maxLatenessS()));
    }

    /** Losing a node spoils the scenario, but it is no excuse for an accident. */
    private static String verdict(Conduct conduct, List<Summary.Finding> findings, Judge judge) {
        if (conduct.invalidReason() != null && !(conduct.plantRanTrue() && judge.sawDanger())) {
            return Summary.INVALID;
        }
        return findings.isEmpty() ? Summary.PASS : Summary.FAIL;
    }

    static Summary.Change change(double timeS, SimulatedTrain train) {
        TrainTruth truth = train.truth;
        return new Summary.Change(
                round(timeS),
                truth.train.id(),
                round(truth.headM),
                truth.state,
                truth.leader == null ? null : truth.leader.train.id(),
                truth.refusal);
    }

    private static Summary.TrainResult result(SimulatedTrain simulated, TrainLog log) {
        Train train = log.truth().train;
        UnitStatus unit = simulated.newestFrame.getUnit();
        double topMps = log.maxSpeedMps().value();
        return new Summary.TrainResult(
                train.id(),
                orNull(log.stops().arrivalS()),
                round(simulated.motion.energyJ() / JOULES_PER_KWH),
                simulated.interventions(),
                simulated.interventionCause(),
                train.journey().stops().size(),
                log.stops().servedCount(),
                orNull(log.stops().errorM().value()),
                orNull(log.minGapM().value()),
                orNull(log.minBrakeNowM().value()),
                orNull(log.settled().gapM()),
                orNull(log.settled().speedMps()),
                orNull(log.settled().headwayS()),
                round(topMps),
                orNull(log.gapAtTopSpeedM()),
                round(topMps * train.stock().brakeDelayS()
                        + topMps * topMps / (2 * train.stock().guaranteedBrakeMps2())),
                orNull(log.maxJerkMps3().value()),
                orNull(simulated.maxConvoyLengthM),
                simulated.motion.commandTimeouts(),
                unit.getSolverFallbacks(),
                unit.getRangeFaults(),
                refusals(simulated.newestFrame));
    }

    private static Map<String, Long> refusals(NodeFrame frame) {
        Map<String, Long> counts = new LinkedHashMap<>();
        frame.getRefusalsList().forEach(refusal -> counts.merge(refusal.getCause(), refusal.getCount(), Long::sum));
        return counts;
    }

    private static @Nullable Double least(Judge judge, Function<TrainLog, Extreme> measure) {
        return orNull(judge.logs().stream()
                .map(measure)
                .mapToDouble(Extreme::value)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN));
    }

    private static @Nullable Double orNull(double value) {
        return Double.isFinite(value) ? round(value) : null;
    }

    private static double round(double value) {
        return Math.round(value * 1e6) / 1e6;
    }
}
