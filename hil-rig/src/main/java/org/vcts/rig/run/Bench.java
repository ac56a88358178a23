package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.devices.PointMachine;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.CycleTiming;
import org.vcts.proto.wire.Grant;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.TracksideStatus;
import org.vcts.rig.body.Body;
import org.vcts.rig.judge.Judge;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/** The plant and the judge of one run. It keeps simulated time; a mode decides when that moves, and carries the frames. */
final class Bench {

    private final Scenario scenario;
    private final List<BenchTrain> trains = new ArrayList<>();
    private final List<TrainTruth> truths;
    private final List<PointMachine> points;
    private final Radio radio;
    private final Conditions conditions;
    private final Spacing spacing;
    private final Judge judge;
    private final List<Summary.Change> timeline = new ArrayList<>();
    private final List<Summary.HardwareFault> hardwareFaults = new ArrayList<>();
    private final Outputs outputs;
    private final long sampleNs;
    private final Snapshots snapshots;
    private final @Nullable Recorder recorder;
    private Scenario amended;
    private long endNs;

    private NodeFrame tracksideFrame = NodeFrame.getDefaultInstance();
    private long timeNs;
    private long nextSampleNs;

    Bench(Scenario scenario, Outputs outputs, Body.Maker bodies) {
        this.scenario = scenario;
        amended = scenario;
        this.outputs = outputs;
        sampleNs = Nanos.of(outputs.sampleS());
        recorder = outputs.recorder();
        SplittableRandom random = new SplittableRandom(scenario.seed());
        Settings settings = scenario.settings();
        radio = new Radio(
                settings.t2t().quality(),
                settings.t2g().quality(),
                Conditions.outages(scenario),
                Conditions.noises(scenario),
                random.split());
        scenario.trains()
                .forEach(train -> trains.add(new BenchTrain(train, bodies.make(train, settings, random.split()))));
        truths = trains.stream().map(train -> train.truth).toList();
        points = layPoints(scenario);
        conditions = new Conditions(scenario, trains, points);
        spacing = new Spacing(truths);
        judge = new Judge(scenario, truths, points);
        snapshots = new Snapshots(scenario.network(), trains, points, radio, judge);
        endNs = Nanos.of(scenario.durationS());
        observe();
    }

    Radio radio() {
        return radio;
    }

    @Nullable
    Recorder recorder() {
        return recorder;
    }

    /** Takes over the events and the duration. */
    void amend(Scenario changed) {
        amended = changed;
        conditions.setEvents(changed.events());
        radio.setFaults(Conditions.outages(changed), Conditions.noises(changed));
        judge.setEvents(changed.events());
        endNs = Nanos.of(changed.durationS());
        if (recorder != null) {
            recorder.amend(changed);
        }
    }

    void noteTiming(int train, CycleTiming timing, long roundTripNs) {
        trains.get(train).longestCycleS.add(Nanos.toSeconds(timing.getWorkNs()));
        trains.get(train).longestRoundTripS.add(Nanos.toSeconds(roundTripNs));
    }

    /** Has every driver stop, for a run that cannot go on as it was written. */
    void stopAll() {
        trains.forEach(BenchTrain::stopForGood);
    }

    boolean allStand() {
        return truths.stream().allMatch(truth -> truth.speedMps == 0);
    }

    double headM(int train) {
        return truths.get(train).headM;
    }

    long timeNs() {
        return timeNs;
    }

    boolean isOver() {
        return judge.isOver() || timeNs >= endNs;
    }

    /** Samples the sensors for one node. */
    RigFrame.Builder frameFor(int node) {
        RigFrame.Builder frame = RigFrame.newBuilder().setTimeNs(timeNs);
        conditions.inject(node, frame);
        return node == Envelope.TRACKSIDE
                ? frame.setTrackside(conditions.tracksideInputs())
                : frame.setSensors(trains.get(Missions.trainOf(node)).sample());
    }

    /** Takes a node's answer, which arrives no earlier than the plant's present time. */
    void take(long nowNs, int node, NodeFrame frame) {
        if (node == Envelope.TRACKSIDE && frame.hasTrackside()) {
            if (!frame.getTrackside().equals(tracksideFrame.getTrackside())) {
                takeTrackside(nowNs, frame.getTrackside());
            }
            tracksideFrame = frame;
        } else if (node != Envelope.TRACKSIDE && frame.hasCommand()) {
            takeOnboard(nowNs, trains.get(Missions.trainOf(node)), frame);
        }
    }

    /** Moves the plant on, unless the run ends first. */
    void advanceTo(long untilNs) {
        while (timeNs < untilNs && !isOver()) {
            // A sample is taken on leaving an instant, when the controllers have answered for it.
            if (timeNs == nextSampleNs) {
                sample();
                continue;
            }
            timeNs = Math.min(Math.min(untilNs, endNs), nextSampleNs);
            for (BenchTrain train : trains) {
                train.advanceTo(timeNs);
            }
            observe();
        }
    }

    Progress.Reading reading() {
        double gapM = truths.stream().mapToDouble(truth -> truth.gapM).min().orElseThrow();
        return new Progress.Reading(Nanos.toSeconds(timeNs), truths.get(0).headM, truths.get(0).speedMps, gapM);
    }

    Summary conclude(Conduct conduct) {
        if (timeNs != nextSampleNs - sampleNs) {
            sample();
        }
        return Summaries.of(
                scenario,
                conduct,
                Nanos.toSeconds(timeNs),
                judge,
                trains,
                timeline,
                hardwareFaults,
                radio,
                tracksideFrame);
    }

    /** Points start in their first position, unless a train starts at them. */
    private static List<PointMachine> layPoints(Scenario scenario) {
        Network network = scenario.network();
        int[] positions = new int[network.points().size()];
        for (Train train : scenario.trains()) {
            double doubtM = 2 * train.journey().positionErrorM();
            train.journey()
                    .way()
                    .crossingsNear(network, train.headM() - train.stock().lengthM() - doubtM, train.headM() + doubtM)
                    .forEach(crossing -> positions[crossing.points()] = crossing.position());
        }
        return IntStream.range(0, positions.length)
                .mapToObj(index -> new PointMachine(
                        positions[index], network.points().get(index).plan().getMovingTimeS()))
                .toList();
    }

    private void observe() {
        conditions.advanceTo(timeNs);
        for (PointMachine machine : points) {
            machine.advanceTo(timeNs);
        }
        spacing.measure();
        for (BenchTrain train : trains) {
            train.leastGapM.add(train.truth.gapM);
        }
        judge.observe(Nanos.toSeconds(timeNs));
        for (int index = 0; recorder != null && index < trains.size(); index++) {
            recorder.plant(index, timeNs, trains.get(index).state());
        }
    }

    private void takeOnboard(long nowNs, BenchTrain train, NodeFrame frame) {
        double timeS = Nanos.toSeconds(nowNs);
        String id = train.truth.train.id();
        String fault = frame.getDrive().getFault();
        if (!fault.isEmpty() && !fault.equals(train.newestFrame.getDrive().getFault())) {
            hardwareFaults.add(Summaries.fault(timeS, train, fault));
            snapshots.note(id + " brakes: " + fault);
        }
        int interventions = train.interventions();
        if (train.take(nowNs, frame, truthOf(frame.getUnit().getLeader()))) {
            timeline.add(Summaries.change(timeS, train));
            snapshots.note(id + " is " + train.truth.state
                    + (train.truth.leader == null ? "" : ", behind " + train.truth.leader.train.id()));
        }
        if (train.interventions() > interventions) {
            snapshots.note("Protection brakes " + id + " (" + train.interventionCause() + ")");
        }
        judge.countInterventions(
                timeS, train.truth, train.interventions(), frame.getUnit().getInterventionCause());
    }

    private void takeTrackside(long nowNs, TracksideStatus status) {
        for (int index = 0; index < status.getPointsCount(); index++) {
            points.get(index).order(nowNs, status.getPoints(index));
        }
        for (Grant grant : status.getGrantsList()) {
            BenchTrain train = trains.get(Missions.trainOf(grant.getTrain()));
            train.truth.grantedToM = Math.max(train.truth.grantedToM, grant.getEndM());
            train.truth.waitsFor = truthOf(grant.getWaitsForTrain());
            train.truth.waitsAtPoints = grant.hasWaitsAtPoints()
                    ? scenario.network().points().get(grant.getWaitsAtPoints()).name()
                    : null;
            if (grant.getConvoyLengthM() > 0 && !(grant.getConvoyLengthM() <= train.maxConvoyLengthM)) {
                train.maxConvoyLengthM = grant.getConvoyLengthM();
            }
        }
    }

    private @Nullable TrainTruth truthOf(int node) {
        return node == 0 ? null : truths.get(Missions.trainOf(node));
    }

    private void sample() {
        double timeS = Nanos.toSeconds(timeNs);
        nextSampleNs = timeNs + sampleNs;
        trains.forEach(BenchTrain::refreshForSample);
        judge.sample(timeS);
        if (!outputs.watchers().isEmpty()) {
            Snapshot snapshot = snapshots.take(timeNs, amended);
            outputs.watchers().forEach(watcher -> watcher.accept(snapshot));
            endNs = outputs.seenEnough().getAsBoolean() ? timeNs : endNs;
        }
    }
}
