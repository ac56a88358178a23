package org.vcts.rig.run;

import org.jspecify.annotations.Nullable;

/**
 * How the rig itself did.
 *
 * @param maxLatenessS NaN in virtual time
 * @param invalidReason why the run can be neither passed nor failed
 * @param plantRanTrue false if the rig itself was at fault, so that even a collision says nothing
 */
record Conduct(
        Mode mode,
        double wallS,
        double maxLatenessS,
        @Nullable String invalidReason,
        boolean plantRanTrue) {}
