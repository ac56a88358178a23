package org.vcts.plant.devices;

import org.vcts.proto.route.StepProfile;

/** Where a narrow beam along a train's body ends. It runs straight, so on a curve it leaves the track. */
public final class Beam {
    private static final double HALF_WIDTH_M = 0.05;
    private static final double HALF_ANGLE = Math.toRadians(1);
    private static final double STEP_M = 0.02;

    /** How far beyond the track's edge the beam meets a wall. */
    private static final double WALL_M = 1;

    private static final double FURTHEST_M = 10;

    private Beam() {}

    /** To the train ahead if the whole spot lies on it; otherwise to a wall, or infinite. All curves turn the same way. */
    public static double lengthM(StepProfile curvaturePerM, double headM, double trainLengthM, double gapM) {
        // The body is a chord, so it points outward of the track at its front.
        double angle = curvaturePerM.mean(headM - trainLengthM, headM) * trainLengthM / 2;
        double asideM = 0;
        for (double alongM = 0; alongM < FURTHEST_M; alongM += STEP_M) {
            if (gapM < alongM + STEP_M && asideM + HALF_ANGLE * alongM <= HALF_WIDTH_M) {
                return gapM;
            }
            if (asideM > HALF_WIDTH_M) {
                return alongM + WALL_M;
            }
            angle += curvaturePerM.valueAt(headM + alongM) * STEP_M;
            asideM += angle * STEP_M;
        }
        return Double.POSITIVE_INFINITY;
    }
}
