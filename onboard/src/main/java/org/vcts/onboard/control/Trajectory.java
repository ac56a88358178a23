package org.vcts.onboard.control;

import org.vcts.onboard.model.Choice;

/** Position and speed at even steps of time, for a train that does not reverse. It is refilled in place. */
final class Trajectory {
    private final double[] positionsM;
    private final double[] speedsMps;
    private final double[] accelsMps2;
    private double stepS;
    private int last;

    Trajectory(int maxSteps) {
        positionsM = new double[maxSteps + 1];
        speedsMps = new double[maxSteps + 1];
        accelsMps2 = new double[maxSteps];
    }

    void start(double positionM, double speedMps, double newStepS) {
        positionsM[0] = positionM;
        speedsMps[0] = speedMps;
        stepS = newStepS;
        last = 0;
    }

    void extend(double meanAccelMps2) {
        double speedMps = speedsMps[last];
        double nextMps = speedMps + meanAccelMps2 * stepS;
        double movingS = nextMps >= 0 ? stepS : -speedMps / meanAccelMps2;
        nextMps = Choice.max(0, nextMps);
        positionsM[last + 1] = positionsM[last] + (speedMps + nextMps) / 2 * movingS;
        accelsMps2[last] = (nextMps - speedMps) / stepS;
        speedsMps[++last] = nextMps;
    }

    double endM() {
        return positionsM[last];
    }

    double endSpeedMps() {
        return speedsMps[last];
    }

    double travelM() {
        return positionsM[last] - positionsM[0];
    }

    /** Before the start the first step runs on backwards; after the end the speed stays. */
    double speedAtMps(double timeS) {
        return speedMps(stepAt(timeS), timeS);
    }

    double positionAtM(double timeS) {
        int step = stepAt(timeS);
        return positionsM[step] + (speedsMps[step] + speedMps(step, timeS)) / 2 * (timeS - step * stepS);
    }

    double accelAtMps2(double timeS) {
        return accelOf(stepAt(timeS));
    }

    private int stepAt(double timeS) {
        return Math.max(0, Math.min(last, (int) (timeS / stepS)));
    }

    private double accelOf(int step) {
        return step < last ? accelsMps2[step] : 0;
    }

    private double speedMps(int step, double timeS) {
        return Choice.max(0, speedsMps[step] + accelOf(step) * (timeS - step * stepS));
    }
}
