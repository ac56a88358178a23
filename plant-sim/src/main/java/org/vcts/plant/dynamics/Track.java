package org.vcts.plant.dynamics;

import org.vcts.proto.route.StepProfile;

/**
 * The line along a train's route, as it really is.
 *
 * @param gradient rise over run, uphill positive
 * @param curveResistance as a share of the weight; unlike a gradient, it only ever opposes motion
 */
public record Track(
        StepProfile speedLimitMps,
        StepProfile gradient,
        StepProfile curveResistance,
        StepProfile adhesion,
        StepProfile curvaturePerM) {

    /** A track with no curves to be seen. */
    public Track(StepProfile speedLimitMps, StepProfile gradient, StepProfile curveResistance, StepProfile adhesion) {
        this(speedLimitMps, gradient, curveResistance, adhesion, StepProfile.constant(0));
    }
    /** Gravity along the track, positive when it holds the train back. */
    public double gravityMps2(Stock stock, double headM) {
        return stock.weightMps2() * gradient.mean(headM - stock.lengthM(), headM);
    }

    /** Running and curve resistance. */
    public double dragMps2(Stock stock, double headM, double speedMps, double resistanceFactor) {
        return resistanceFactor * stock.davis().forceN(Math.abs(speedMps)) / stock.effectiveMassKg()
                + stock.weightMps2() * curveResistance.mean(headM - stock.lengthM(), headM);
    }

    public double adhesionUnder(Stock stock, double headM) {
        return adhesion.mean(headM - stock.lengthM(), headM);
    }

    /** A limit holds until the rear has left it. */
    public double limitUnderMps(Stock stock, double headM) {
        return Math.min(stock.maxSpeedMps(), speedLimitMps.least(headM - stock.lengthM(), headM));
    }
}
