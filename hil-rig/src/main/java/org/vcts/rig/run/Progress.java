package org.vcts.rig.run;

/** Is told now and then how far a run has come. It must return at once: a real-time run is waiting. */
@FunctionalInterface
public interface Progress {
    Progress NONE = reading -> {};

    /** Position and speed are the first train's; the gap is the least, and infinite with one train. */
    record Reading(double timeS, double headM, double speedMps, double gapM) {}

    void update(Reading reading);
}
