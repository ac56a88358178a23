package org.vcts.rig.judge;

import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.RealBehaviour;
import org.vcts.rig.scenario.Train;

/** What one train is really doing. The bench refills it at every step, and it is all that the judge sees. */
public final class TrainTruth {
    public final Train train;
    public final RealBehaviour real;

    public double headM;
    public double speedMps;
    /** Refreshed at each sample of the trace only. */
    public double accelMps2;
    /** For how long the emergency brake has been ordered; NaN while it is not. */
    public double emergencyForS = Double.NaN;
    /** The nearest train ahead on the route. */
    public @Nullable TrainTruth ahead;
    /** Infinite with nothing ahead. */
    public double gapM = Double.POSITIVE_INFINITY;
    /** The furthest that the RBC has allowed; where the train stands, until it has allowed anything. */
    public double grantedToM;

    public TrainTruth(Train train, RealBehaviour real) {
        this.train = train;
        this.real = real;
        headM = train.headM();
        grantedToM = headM;
    }
}
