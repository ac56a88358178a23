package org.vcts.onboard.control;

/**
 * The optimiser's variables: net acceleration at a few points of the plan, dense at first and sparse later, and linear
 * in between. Motion is linear in them, so each state at a fixed time is a fixed row of coefficients.
 */
final class Knots {
    static final int COUNT = 10;

    /** How the state at one time follows from the knots. Index 0 is the plan's start, which is given. */
    static final class Response {
        final double timeS;
        /** No later knot bears on this time. */
        int lastKnot;

        final double[] accel = new double[COUNT + 1];
        final double[] speed = new double[COUNT + 1];
        final double[] position = new double[COUNT + 1];

        private Response(double timeS) {
            this.timeS = timeS;
        }
    }

    private final int[] steps = new int[COUNT + 1];
    private final double periodS;

    Knots(Tuning tuning) {
        periodS = tuning.periodS();
        int spareSteps = tuning.steps() - COUNT;
        for (int knot = 1; knot <= COUNT; knot++) {
            double share = (knot - 1.0) / (COUNT - 1);
            steps[knot] = knot + (int) Math.round(spareSteps * share * share);
        }
    }

    int step(int knot) {
        return steps[knot];
    }

    double timeS(int knot) {
        return steps[knot] * periodS;
    }

    /** A time before the plan's start gives the start. */
    Response responseAt(double timeS) {
        Response response = new Response(timeS);
        response.accel[0] = 1;
        for (int knot = 1; knot <= COUNT && timeS > timeS(knot - 1); knot++) {
            response.lastKnot = knot;
            double lengthS = timeS(knot) - timeS(knot - 1);
            double intoS = Math.min(lengthS, timeS - timeS(knot - 1));
            for (int i = 0; i <= COUNT; i++) {
                double jerk = ((i == knot ? 1 : 0) - response.accel[i]) / lengthS;
                response.position[i] +=
                        (response.speed[i] + (response.accel[i] / 2 + jerk * intoS / 6) * intoS) * intoS;
                response.speed[i] += (response.accel[i] + jerk * intoS / 2) * intoS;
                response.accel[i] += jerk * intoS;
            }
        }
        return response;
    }

    /** Completes a started plan from the knots' values. */
    void complete(Plan plan, double[] accelMps2) {
        for (int knot = 1; knot <= COUNT; knot++) {
            int length = steps[knot] - steps[knot - 1];
            for (int step = 1; step <= length; step++) {
                plan.extend(accelMps2[knot - 1] + (accelMps2[knot] - accelMps2[knot - 1]) * step / length);
            }
        }
    }
}
