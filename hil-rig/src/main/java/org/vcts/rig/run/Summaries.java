package org.vcts.rig.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.LinkKind;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.judge.Extreme;
import org.vcts.rig.judge.Judge;
import org.vcts.rig.judge.TimingLog;
import org.vcts.rig.judge.TrainLog;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.judge.Violation;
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
            List<BenchTrain> trains,
            List<Summary.Change> timeline,
            List<Summary.HardwareFault> hardwareFaults,
            Radio radio,
            NodeFrame trackside) {
        List<Violation> ofTiming = conduct.timing().stream()
                .flatMap(log -> log.conclude().stream())
                .toList();
        Setup setup = conduct.setup();
        // Reports never show a train going back, so that check could not fail; a unit stops for it by itself.
        Stream<String> ruleKinds =
                judge.kinds().stream().filter(kind -> !setup.drivesRealTrains() || !kind.equals(Judge.ROLLBACK));
        boolean timed = conduct.timing().stream().anyMatch(TimingLog::isJudged);
        List<Summary.Finding> findings = Stream.concat(judge.conclude(endS).stream(), ofTiming.stream())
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
                verdict(
                        conduct,
                        findings,
                        judge.sawDanger()
                                || (!ofTiming.isEmpty()
                                        && !setup.bench().hosts().isEmpty())),
                conduct.invalidReason(),
                setup.mode().label(),
                setup.emulate() ? Summary.EMULATED : setup.drivesRealTrains() ? Summary.REAL : Summary.SIMULATED,
                setup.drivesRealTrains() ? Summary.REPORTS : Summary.TRUTH,
                scenario.seed(),
                round(endS),
                round(conduct.wallS()),
                (int) findings.stream()
                        .filter(found -> found.kind().equals("collision"))
                        .count(),
                least(judge, TrainLog::minGapM),
                least(judge, TrainLog::minBrakeNowM),
                findings,
                Stream.concat(ruleKinds, timed ? TimingLog.KINDS.stream() : Stream.empty())
                        .toList(),
                IntStream.range(0, trains.size())
                        .mapToObj(
                                index -> result(trains.get(index), judge.logs().get(index)))
                        .toList(),
                timeline,
                hardwareFaults,
                tallies,
                refusals(trackside),
                orNull(conduct.maxLatenessS()),
                conduct.timing().stream().map(TimingLog::figures).toList());
    }

    /** Losing a node spoils the scenario, but it is no excuse for an accident, nor for a bench that misses its timing. */
    private static String verdict(Conduct conduct, List<Summary.Finding> findings, boolean inexcusable) {
        if (conduct.invalidReason() != null && !(conduct.plantRanTrue() && inexcusable)) {
            return Summary.INVALID;
        }
        return findings.isEmpty() ? Summary.PASS : Summary.FAIL;
    }

    static Summary.HardwareFault fault(double timeS, BenchTrain train, String fault) {
        return new Summary.HardwareFault(round(timeS), train.truth.train.id(), round(train.truth.headM), fault);
    }

    static Summary.Change change(double timeS, BenchTrain train) {
        TrainTruth truth = train.truth;
        return new Summary.Change(
                round(timeS),
                truth.train.id(),
                round(truth.headM),
                truth.state,
                truth.leader == null ? null : truth.leader.train.id(),
                truth.refusal);
    }

    private static Summary.TrainResult result(BenchTrain simulated, TrainLog log) {
        Train train = log.truth().train;
        UnitStatus unit = simulated.newestFrame.getUnit();
        double topMps = log.maxSpeedMps().value();
        return new Summary.TrainResult(
                train.id(),
                orNull(log.stops().arrivalS()),
                orNull(simulated.body.energyJ() / JOULES_PER_KWH),
                simulated.interventions(),
                simulated.interventionCause(),
                train.journey().stops().size(),
                log.stops().servedCount(),
                orNull(log.stops().errorM().value()),
                orNull(log.stops().arrivalErrorS().value()),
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
                simulated.body.commandTimeouts(),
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
