package org.vcts.onboard.law;

/**
 * A way for a coupled unit to follow its leader. Implementations are found by {@link java.util.ServiceLoader} and chosen
 * by {@code control.law}; each unit gets an instance of its own. A law only proposes: speed limits, stops, the jerk
 * limit and protection all stay in force.
 */
public interface FollowingLaw {
    /** What a scenario calls it. */
    String name();

    /**
     * The net acceleration wanted, in m/s2. It is asked for once every control period. NaN or an exception applies the
     * service brake for that period.
     */
    double accelMps2(Situation now);
}
