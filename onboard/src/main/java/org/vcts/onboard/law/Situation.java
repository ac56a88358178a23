package org.vcts.onboard.law;

/**
 * What a law knows. Motion is predicted for the moment at which an order given now takes effect, so a law need not allow
 * for the actuator's delay. An instance is valid only during the call that it is passed to.
 */
public interface Situation {
    /** From our front to the leader's rear. */
    double gapM();

    double speedMps();

    double leaderSpeedMps();

    double leaderAccelMps2();

    /** The gap that keeps clear of protection at the present speeds. */
    double safeGapM();

    /** The most that traction can give here, net of gradient and resistance. */
    double maxAccelMps2();

    /** Our service brake rate, as a positive number. */
    double brakeMps2();

    /** The rate at which the leader plans to brake, as a positive number. */
    double leaderBrakeMps2();

    /** The scenario's {@code control.law_margin}. */
    double marginM();

    /** The scenario's {@code control.law_step}. */
    double stepS();

    /** The scenario's {@code control.gap_threshold}. */
    double gapThresholdM();

    /** The scenario's {@code control.speed_threshold}. */
    double speedThresholdMps();

    /** The scenario's {@code control.merge_speed}. */
    double mergeSpeedMps();
}
