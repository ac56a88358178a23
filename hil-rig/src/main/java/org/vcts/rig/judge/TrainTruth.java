package org.vcts.rig.judge;

import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.plant.dynamics.Track;
import org.vcts.proto.node.Labels;
import org.vcts.proto.route.Route;
import org.vcts.proto.wire.CouplingState;
import org.vcts.rig.scenario.Network;
import org.vcts.rig.scenario.Train;

/** What one train is really doing. The bench refills it at every step, and it is all that the judge sees. */
public final class TrainTruth {
    public final Train train;
    public final RealBehaviour real;

    /** The line as it is now, with temporary restrictions where they bind this train. */
    public Track track;

    public double headM;
    public double speedMps;
    /** The rear and its speed; those of the lost vehicles if the train has parted. */
    public double rearM;

    public double rearSpeedMps;
    /** Refreshed at each sample of the trace only. */
    public double accelMps2;
    /** For how long the emergency brake has been ordered; NaN while it is not. */
    public double emergencyForS = Double.NaN;
    /** The most that a brake contract lets the brakes give. */
    public double brakeLimitMps2 = Double.POSITIVE_INFINITY;
    /** The nearest train ahead on the route. */
    public @Nullable TrainTruth ahead;
    /** Infinite with nothing ahead. */
    public double gapM = Double.POSITIVE_INFINITY;

    /** The furthest that the RBC has allowed; where the train stands, until it has allowed anything. */
    public double grantedToM;
    /** What the RBC says it is waiting for. It only explains a verdict, and decides none. */
    public @Nullable TrainTruth waitsFor;

    public @Nullable String waitsAtPoints;
    /** What the controller says of its coupling. Only a scenario's own expectations look at it. */
    public String state = Labels.of(CouplingState.COUPLING_STATE_MOVING_BLOCK);

    public @Nullable TrainTruth leader;
    public @Nullable String refusal;

    public TrainTruth(Train train, RealBehaviour real) {
        this.train = train;
        this.real = real;
        track = train.journey().track();
        headM = train.headM();
        rearM = headM - train.stock().lengthM();
        grantedToM = headM;
    }

    /** The name of the track under the train's head. */
    public String trackName(Network network) {
        Route route = train.journey().route();
        return network.track(route.trackOf(route.legAt(headM))).name();
    }
}
