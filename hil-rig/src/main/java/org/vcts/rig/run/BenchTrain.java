package org.vcts.rig.run;

import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.LostVehicles;
import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.node.Labels;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.PlantState;
import org.vcts.proto.wire.SensorSample;
import org.vcts.proto.wire.UnitStatus;
import org.vcts.rig.body.Body;
import org.vcts.rig.judge.TrainTruth;
import org.vcts.rig.scenario.Train;

/** One train of a run: its body, its driver's handles, and what its controller last said. */
final class BenchTrain {
    final TrainTruth truth;
    final Body body;

    final Worst leastGapM = Worst.least();
    final Worst longestCycleS = Worst.greatest();
    final Worst longestRoundTripS = Worst.greatest();
    NodeFrame newestFrame = NodeFrame.getDefaultInstance();
    double maxConvoyLengthM = Double.NaN;

    private @Nullable LostVehicles lost;
    private boolean integrityLost;
    private boolean stopped;
    private long timeNs;
    private int restarts;
    private int interventions;
    private @Nullable String interventionCause;
    private boolean driverEmergency;
    private double driverSpeedMps = Double.NaN;

    BenchTrain(Train train, Body body) {
        this.body = body;
        truth = new TrainTruth(train, body.real());
    }

    /** Sets the driver's handles; NaN for no speed set. */
    void setHandles(boolean emergency, double speedMps) {
        driverEmergency = emergency;
        driverSpeedMps = speedMps;
        body.setDriverEmergency(emergency);
    }

    void stopForGood() {
        stopped = true;
    }

    PlantState state() {
        PlantState.Builder state = PlantState.newBuilder()
                .setHeadM(truth.headM)
                .setSpeedMps(truth.speedMps)
                .setAccelMps2(body.accelMps2())
                .setEmergencyBrake(!Double.isNaN(body.emergencyForS()))
                .setEnergyJ(body.energyJ());
        return (truth.ahead == null ? state : state.setGapM(truth.gapM)).build();
    }

    void setIntegrity(boolean monitorTrips, boolean parted) {
        integrityLost = monitorTrips;
        if (!parted) {
            // The train has been joined up again.
            lost = null;
        } else if (lost == null) {
            Stock stock = truth.train.stock();
            lost = new LostVehicles(
                    stock, truth.track, body.limitedMps2(stock.maxBrakeMps2()), truth.headM, truth.speedMps);
        }
    }

    void setTrack(Track track) {
        truth.track = track;
        body.setTrack(track);
    }

    void advanceTo(long untilNs) {
        body.advanceTo(untilNs);
        truth.headM = body.headM();
        truth.speedMps = body.speedMps();
        truth.rearM = truth.headM - truth.train.stock().lengthM();
        truth.rearSpeedMps = truth.speedMps;
        if (lost != null) {
            lost.advance(Nanos.toSeconds(untilNs - timeNs));
            truth.rearM = Math.min(truth.rearM, lost.rearM());
            truth.rearSpeedMps = Math.min(truth.speedMps, lost.speedMps());
        }
        timeNs = untilNs;
    }

    void refreshForSample() {
        truth.accelMps2 = body.accelMps2();
        truth.emergencyForS = body.emergencyForS();
        truth.brakeLimitMps2 = body.limitedMps2(Double.POSITIVE_INFINITY);
    }

    SensorSample.Builder sample() {
        double gapRateMps = truth.ahead == null ? 0 : truth.ahead.rearSpeedMps - truth.speedMps;
        SensorSample.Builder sample = body.sample(timeNs, truth.gapM, gapRateMps)
                .setDriverEmergency(driverEmergency)
                .setIntegrityLost(integrityLost);

        double speedMps = stopped ? 0 : driverSpeedMps;
        return Double.isNaN(speedMps) ? sample : sample.setDriverSpeedMps(speedMps);
    }

    /** Takes the controller's answer; says whether its coupling has changed. */
    boolean take(long nowNs, NodeFrame frame, @Nullable TrainTruth leader) {
        UnitStatus before = newestFrame.getUnit();
        UnitStatus unit = frame.getUnit();
        newestFrame = frame;
        body.take(nowNs, frame);
        // A controller that restarts counts from zero again.
        int countedBefore = frame.getRestarts() == restarts ? before.getInterventions() : 0;
        restarts = frame.getRestarts();
        interventions += unit.getInterventions() - countedBefore;
        interventionCause = unit.getInterventionCause().isEmpty() ? interventionCause : unit.getInterventionCause();
        if (unit.getState() == before.getState()
                && unit.getLeader() == before.getLeader()
                && unit.getRefusal() == before.getRefusal()) {
            return false;
        }
        truth.state = Labels.of(unit.getState());
        truth.leader = leader;
        truth.refusal = Labels.of(unit.getRefusal());
        return true;
    }

    int interventions() {
        return interventions;
    }

    @Nullable
    String interventionCause() {
        return interventionCause;
    }
}
