package org.vcts.onboard.model;

import org.vcts.proto.route.StepProfile;

/**
 * The line as the RBC last described it, along our route.
 *
 * @param ceilingMps has the same steps as the speed limit
 * @param gradient uphill positive, with curve resistance included
 * @param endM nothing is known beyond it
 */
public record LineProfile(
        StepProfile speedLimitMps, StepProfile ceilingMps, StepProfile gradient, StepProfile adhesion, double endM) {
    public LineProfile until(double knownToM) {
        return knownToM >= endM ? this : new LineProfile(speedLimitMps, ceilingMps, gradient, adhesion, knownToM);
    }
}
