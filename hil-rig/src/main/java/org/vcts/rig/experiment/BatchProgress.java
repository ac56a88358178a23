package org.vcts.rig.experiment;

/** Is told how far a sweep or a campaign has come. The first call gives what an earlier attempt had done. */
@FunctionalInterface
public interface BatchProgress {
    void update(int done, int total);
}
