package org.vcts.rig.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.radio.Outage;
import org.vcts.plant.radio.Radio;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.Grant;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RigFrame;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.judge.Judge;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Event;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Settings;

/** The plant and the judge of one run. It keeps simulated time; a mode decides when that moves, and carries the frames. */
final class Bench {
    private static final long SAMPLE_NS = 100_000_000;

    private final Scenario scenario;
    private final List<SimulatedTrain> trains = new ArrayList<>();
    private final Radio radio;
    private final Judge judge;
    private final @Nullable Consumer<TraceRow> trace;
    private final long endNs;

    private NodeFrame tracksideFrame = NodeFrame.getDefaultInstance();
    private long timeNs;
    private long nextSampleNs;

    Bench(Scenario scenario, @Nullable Consumer<TraceRow> trace) {
        this.scenario = scenario;
        this.trace = trace;
        SplittableRandom random = new SplittableRandom(scenario.seed());
        Settings settings = scenario.settings();
        radio = new Radio(settings.t2t().quality(), settings.t2g().quality(), outages(scenario), random.split());
        scenario.trains().forEach(train -> trains.add(new SimulatedTrain(train, settings, random.split())));
        judge = new Judge(scenario, trains.stream().map(train -> train.truth).toList());
        endNs = Nanos.of(scenario.durationS());
        observe();
    }

    Radio radio() {
        return radio;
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
        return node == Envelope.TRACKSIDE
                ? frame
                : frame.setSensors(trains.get(Missions.trainOf(node)).sample());
    }

    /** Takes a node's answer, which arrives no earlier than the plant's present time. */
    void take(long nowNs, int node, NodeFrame frame) {
        if (node == Envelope.TRACKSIDE) {
            if (!frame.getTrackside().equals(tracksideFrame.getTrackside())) {
                frame.getTrackside().getGrantsList().forEach(this::takeGrant);
            }
            tracksideFrame = frame;
            return;
        }
        SimulatedTrain train = trains.get(Missions.trainOf(node));
        train.newestFrame = frame;
        train.motion.order(nowNs, frame.getTimeNs(), frame.getCommand());
        judge.countInterventions(
                Nanos.toSeconds(nowNs),
                train.truth,
                frame.getUnit().getInterventions(),
                frame.getUnit().getInterventionCause());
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
            for (SimulatedTrain train : trains) {
                train.motion.advanceTo(timeNs);
            }
            observe();
        }
    }

    Progress.Reading reading() {
        double gapM =
                trains.stream().mapToDouble(train -> train.truth.gapM).min().orElseThrow();
        TrainTruth first = trains.get(0).truth;
        return new Progress.Reading(Nanos.toSeconds(timeNs), first.headM, first.speedMps, gapM);
    }

    Summary conclude(Conduct conduct) {
        if (timeNs != nextSampleNs - SAMPLE_NS) {
            sample();
        }
        return Summaries.of(scenario, conduct, Nanos.toSeconds(timeNs), judge, trains, radio, tracksideFrame);
    }

    private void observe() {
        TrainTruth ahead = null;
        for (int index = 0; index < trains.size(); index++) {
            SimulatedTrain train = trains.get(index);
            TrainTruth truth = train.truth;
            truth.headM = train.motion.headM();
            truth.speedMps = train.motion.speedMps();
            truth.ahead = ahead;
            if (ahead != null) {
                truth.gapM = ahead.headM - ahead.train.stock().lengthM() - truth.headM;
            }
            ahead = truth;
            applyEvents(index, train);
        }
        judge.observe(Nanos.toSeconds(timeNs));
    }

    private void applyEvents(int index, SimulatedTrain train) {
        boolean emergency = false;
        double speedMps = Double.NaN;
        double speedSetAtS = Double.NEGATIVE_INFINITY;
        for (Event event : scenario.events()) {
            if (event.action() instanceof Event.EmergencyBrake brake && brake.train() == index) {
                emergency |= event.holdsAt(timeNs);
            } else if (event.action() instanceof Event.SetSpeed set
                    && set.train() == index
                    && event.holdsAt(timeNs)
                    && event.atS() >= speedSetAtS) {
                speedMps = set.speedMps();
                speedSetAtS = event.atS();
            }
        }
        train.setHandles(emergency, speedMps);
    }

    private void takeGrant(Grant grant) {
        SimulatedTrain train = trains.get(Missions.trainOf(grant.getTrain()));
        double endM = train.route.distanceOf(grant.getEnd(), train.truth.grantedToM);
        train.truth.grantedToM = Math.max(train.truth.train.headM(), endM);
        if (grant.getConvoyLengthM() > 0 && !(grant.getConvoyLengthM() <= train.maxConvoyLengthM)) {
            train.maxConvoyLengthM = grant.getConvoyLengthM();
        }
    }

    private void sample() {
        double timeS = Nanos.toSeconds(timeNs);
        nextSampleNs = timeNs + SAMPLE_NS;
        for (SimulatedTrain train : trains) {
            train.truth.accelMps2 = train.motion.accelMps2();
            train.truth.emergencyForS = train.motion.emergencyForS();
        }
        judge.sample(timeS);
        for (int index = 0; trace != null && index < trains.size(); index++) {
            TrainTruth truth = trains.get(index).truth;
            UnitStatus unit = trains.get(index).newestFrame.getUnit();
            trace.accept(new TraceRow(
                    timeS,
                    truth.train.id(),
                    truth.headM,
                    truth.speedMps,
                    truth.accelMps2,
                    truth.gapM,
                    unit.hasSafeGapM() ? unit.getSafeGapM() : Double.NaN,
                    label(unit.getState()),
                    !Double.isNaN(truth.emergencyForS),
                    unit.hasGapM() ? unit.getGapM() : Double.NaN,
                    unit.hasTargetGapM() ? unit.getTargetGapM() : Double.NaN,
                    judge.logs().get(index).brakeNowM()));
        }
    }

    private static String label(CouplingState state) {
        return state.name()
                .substring("COUPLING_STATE_".length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
    }

    private static List<Outage> outages(Scenario scenario) {
        List<Outage> outages = new ArrayList<>();
        for (Event event : scenario.events()) {
            if (event.action() instanceof Event.RadioOutage outage) {
                OptionalInt node = outage.train().stream().map(Missions::nodeOf).findFirst();
                outage.links()
                        .forEach(link ->
                                outages.add(new Outage(link, node, Nanos.of(event.atS()), Nanos.of(event.untilS()))));
            }
        }
        return outages;
    }
}
