package org.vcts.onboard.control;

import org.vcts.onboard.model.Choice;

/**
 * Net acceleration at each control period, linear in between. A plan begins one actuator delay from now, where the
 * orders already given will have taken the train: nothing earlier can be changed.
 */
final class Plan {
    private final double[] accelMps2;
    private final double stepS;
    private final Trajectory motion;
    private int last;

    Plan(Tuning tuning) {
        accelMps2 = new double[tuning.steps() + 1];
        stepS = tuning.periodS();
        motion = new Trajectory(tuning.steps());
    }

    void start(double positionM, double speedMps, double startAccelMps2) {
        motion.start(positionM, speedMps, stepS);
        accelMps2[0] = startAccelMps2;
        last = 0;
    }

    void startAs(Plan other) {
        start(other.motion.positionAtM(0), other.motion.speedAtMps(0), other.accelMps2[0]);
    }

    void extend(double nextAccelMps2) {
        motion.extend((accelMps2[last] + nextAccelMps2) / 2);
        accelMps2[++last] = nextAccelMps2;
    }

    /** Completes the plan by moving towards one acceleration at the given jerk, and keeping it. */
    void rampTo(double targetMps2, double jerkMps3) {
        while (!isComplete()) {
            extend(towards(targetMps2, jerkMps3));
        }
    }

    /** The nearest to the target that the next point can be. */
    double towards(double targetMps2, double jerkMps3) {
        double reachMps2 = jerkMps3 * stepS;
        return Choice.max(accelMps2[last] - reachMps2, Choice.min(accelMps2[last] + reachMps2, targetMps2));
    }

    boolean isComplete() {
        return last == accelMps2.length - 1;
    }

    /** Beyond the last point, that point's. */
    double accelMps2(int step) {
        return accelMps2[Math.min(step, last)];
    }

    double endAccelMps2() {
        return accelMps2[last];
    }

    Trajectory motion() {
        return motion;
    }
}
