package org.vcts.onboard.model;

import java.util.Arrays;
import org.vcts.proto.route.StepProfile;

/**
 * What the line does to one train, by the position of its front. Gravity acts through the mean gradient under the
 * train, so it is linear between the points where the front or the rear meets a change. It is positive uphill.
 */
public final class TrainOnLine {
    private final Vehicle vehicle;
    private final LineProfile line;
    private final double[] kinksM;
    private final double[] gravityMps2;
    private final double[] slopePerS2;

    /** Most authorities cover one gradient, and braking curves ask about it thousands of times a second. */
    private final boolean even;

    public TrainOnLine(Vehicle vehicle, LineProfile line) {
        this.vehicle = vehicle;
        this.line = line;
        StepProfile gradient = line.gradient();
        even = gradient.size() == 1;
        kinksM = new double[2 * gradient.size()];
        for (int step = 0; step < gradient.size(); step++) {
            kinksM[2 * step] = gradient.fromM(step);
            kinksM[2 * step + 1] = gradient.fromM(step) + vehicle.lengthM();
        }
        Arrays.sort(kinksM);
        gravityMps2 = new double[kinksM.length];
        slopePerS2 = new double[kinksM.length];
        for (int kink = 0; kink < kinksM.length; kink++) {
            gravityMps2[kink] = vehicle.weightMps2() * gradient.mean(kinksM[kink] - vehicle.lengthM(), kinksM[kink]);
            if (kink > 0 && kinksM[kink] > kinksM[kink - 1]) {
                slopePerS2[kink - 1] = (gravityMps2[kink] - gravityMps2[kink - 1]) / (kinksM[kink] - kinksM[kink - 1]);
            }
        }
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    public LineProfile line() {
        return line;
    }

    /** Gravity and running resistance: the traction that keeps the speed. */
    public double loadMps2(double frontM, double speedMps) {
        return (even ? gravityMps2[0] : gravityAt(StepProfile.indexAt(kinksM, frontM), frontM))
                + vehicle.resistanceMps2(speedMps);
    }

    public double leastGravityMps2(double fromM, double toM) {
        return -extremeGravityMps2(fromM, toM, -1);
    }

    public double greatestGravityMps2(double fromM, double toM) {
        return extremeGravityMps2(fromM, toM, 1);
    }

    /** The most braking that the rails are sure to carry while the front is anywhere between the two positions. */
    public double leastGripMps2(double fromM, double toM) {
        return vehicle.weightMps2() * line.adhesion().least(fromM - vehicle.lengthM(), toM);
    }

    /** The deceleration that the service brake can keep up on the stretch, with no help from hills or resistance. */
    public double netServiceBrakeMps2(double serviceBrakeMps2, double fromM, double toM) {
        return Choice.min(serviceBrakeMps2, leastGripMps2(fromM, toM)) + Choice.min(0, leastGravityMps2(fromM, toM));
    }

    /** By how much gradient, adhesion and resistance make the deceleration vary, in a stop on the stretch. */
    public double unevennessMps2(double brakeMps2, double fromM, double toM, double speedMps) {
        return greatestGravityMps2(fromM, toM)
                - leastGravityMps2(fromM, toM)
                + Choice.max(0, brakeMps2 - leastGripMps2(fromM, toM))
                + vehicle.resistanceMps2(speedMps)
                - vehicle.resistanceMps2(0);
    }

    private double extremeGravityMps2(double fromM, double toM, int sign) {
        if (even) {
            return sign * gravityMps2[0];
        }
        int kink = StepProfile.indexAt(kinksM, fromM);
        double extreme = sign * gravityAt(kink, fromM);
        while (kink + 1 < kinksM.length && kinksM[kink + 1] <= toM) {
            extreme = Choice.max(extreme, sign * gravityMps2[++kink]);
        }
        return Choice.max(extreme, sign * gravityAt(kink, toM));
    }

    private double gravityAt(int kink, double frontM) {
        return gravityMps2[kink] + slopePerS2[kink] * Choice.max(0, frontM - kinksM[kink]);
    }
}
