package org.vcts.rig.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.judge.TimingLog;

/**
 * How the rig itself did, and what it measured of its nodes.
 *
 * @param maxLatenessS NaN in virtual time
 * @param invalidReason why the run can be neither passed nor failed
 * @param plantRanTrue false if the rig itself was at fault, so that even a collision says nothing
 * @param timing empty in virtual time
 */
record Conduct(
        Setup setup,
        double wallS,
        double maxLatenessS,
        @Nullable String invalidReason,
        boolean plantRanTrue,
        List<TimingLog> timing) {}
