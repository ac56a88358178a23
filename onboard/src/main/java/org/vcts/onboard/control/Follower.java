package org.vcts.onboard.control;

import org.vcts.onboard.model.TrainOnLine;

/** Makes the plan of a unit that runs on relative braking distance. */
interface Follower {
    /**
     * Replaces the last period's plan with a new one.
     *
     * @param alone the plan without a leader: it gives the start, and is the fastest allowed
     * @return false if there is no answer; the plan is then left as it was
     */
    boolean replan(Plan plan, Plan alone, TrainOnLine train, LeaderForecast leader, Orders orders);

    /** By how much the gap exceeded its target at the last plan. */
    double surplusM();

    /** Whether the train was clear of protection's envelope at the last plan, and not merely about to be. */
    boolean hasRoom();
}
