package org.vcts.rig.scenario;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/** What a scenario demands beyond the rules that hold for every run. */
public record Expectations(
        OptionalDouble minGapM,
        OptionalDouble maxGapM,
        OptionalLong maxInterventions,
        OptionalDouble stopErrorM,
        OptionalDouble maxJerkMps3,
        OptionalDouble arriveByS) {}
