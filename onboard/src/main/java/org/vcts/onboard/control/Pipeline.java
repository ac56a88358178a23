package org.vcts.onboard.control;

/** The net accelerations that were ordered and have not yet taken effect. The lag is treated as further dead time. */
final class Pipeline {
    private final double[] accelMps2;
    private final double cycleS;
    private final Trajectory motion;
    private int oldest;

    Pipeline(Tuning tuning) {
        // One more than the delay: the oldest entry is the one that acted over the last cycle.
        accelMps2 = new double[tuning.delayCycles() + 1];
        cycleS = tuning.cycleS();
        motion = new Trajectory(tuning.delayCycles());
    }

    void push(double orderedMps2) {
        accelMps2[oldest] = orderedMps2;
        oldest = (oldest + 1) % accelMps2.length;
    }

    double actingMps2() {
        return accelMps2[oldest];
    }

    /** Works out the motion from now until an order given now takes effect. */
    void predict(double frontM, double speedMps, double disturbanceMps2) {
        motion.start(frontM, speedMps, cycleS);
        for (int age = 1; age < accelMps2.length; age++) {
            motion.extend(accelMps2[(oldest + age) % accelMps2.length] + disturbanceMps2);
        }
    }

    Trajectory motion() {
        return motion;
    }
}
