package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.vcts.plant.devices.PointMachine;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.judge.Judge;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.judge.Violation;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Scenario;

/** Takes the samples of a run for those who watch it. */
final class Snapshots {
    private final Network network;
    private final List<BenchTrain> trains;
    private final List<PointMachine> points;
    private final Radio radio;
    private final Judge judge;
    private final IdentityHashMap<TrainTruth, Integer> indexes = new IdentityHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<Integer> begun = new HashSet<>();
    private int violationsNoted;

    Snapshots(Network network, List<BenchTrain> trains, List<PointMachine> points, Radio radio, Judge judge) {
        this.network = network;
        this.trains = trains;
        this.points = points;
        this.radio = radio;
        this.judge = judge;
        trains.forEach(train -> indexes.put(train.truth, indexes.size()));
    }

    void note(String text) {
        notes.add(text);
    }

    Snapshot take(long timeNs, Scenario scenario) {
        for (int index = 0; index < scenario.events().size(); index++) {
            Event event = scenario.events().get(index);
            if (event.holdsAt(timeNs) ? begun.add(index) : begun.remove(index)) {
                notes.add((event.holdsAt(timeNs) ? "Begins: " : "Ends: ") + scenario.describeEvent(index));
            }
        }
        for (List<Violation> found = judge.violationsSoFar(); violationsNoted < found.size(); violationsNoted++) {
            notes.add("Violation: " + found.get(violationsNoted).message());
        }
        Snapshot snapshot = new Snapshot(
                Nanos.toSeconds(timeNs),
                IntStream.range(0, trains.size())
                        .mapToObj(index -> rowOf(index, timeNs))
                        .toList(),
                points.stream()
                        .map(machine -> new Snapshot.PointsState(machine.position(), machine.isLocked()))
                        .toList(),
                List.copyOf(notes));
        notes.clear();
        return snapshot;
    }

    private TraceRow rowOf(int index, long timeNs) {
        BenchTrain train = trains.get(index);
        TrainTruth truth = train.truth;
        UnitStatus unit = train.newestFrame.getUnit();
        int node = Missions.nodeOf(index);
        int leader = indexes.getOrDefault(truth.leader, -1);
        TraceRow.Detail detail = new TraceRow.Detail(
                train.leastGapM.restart(),
                truth.track.limitUnderMps(truth.train.stock(), truth.headM),
                truth.grantedToM,
                unit.getStoppingDistanceM(),
                indexes.getOrDefault(truth.ahead, -1),
                leader,
                leader < 0 ? Double.NaN : radio.takeWorstAgeS(Missions.nodeOf(leader), node, timeNs),
                radio.takeWorstAgeS(Envelope.TRACKSIDE, node, timeNs),
                train.longestCycleS.restart(),
                train.longestRoundTripS.restart(),
                train.body.energyJ());
        return new TraceRow(
                Nanos.toSeconds(timeNs),
                truth.train.id(),
                truth.headM,
                truth.speedMps,
                truth.accelMps2,
                truth.gapM,
                unit.hasSafeGapM() ? unit.getSafeGapM() : Double.NaN,
                truth.state,
                !Double.isNaN(truth.emergencyForS),
                unit.hasGapM() ? unit.getGapM() : Double.NaN,
                unit.hasTargetGapM() ? unit.getTargetGapM() : Double.NaN,
                judge.logs().get(index).brakeNowM(),
                truth.trackName(network),
                truth.leader == null ? "" : truth.leader.train.id(),
                unit.hasEstimate() ? unit.getEstimate() : null,
                detail);
    }
}
