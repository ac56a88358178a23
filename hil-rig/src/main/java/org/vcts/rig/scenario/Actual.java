package org.vcts.rig.scenario;

import java.util.OptionalDouble;

/** What the plant is told to do for one train, whatever was declared. A bias is the reading minus the truth. */
public record Actual(
        OptionalDouble emergencyBrakeMps2,
        OptionalDouble brakeDelayS,
        OptionalDouble positionBiasM,
        OptionalDouble odometryBias,
        OptionalDouble speedBiasMps,
        OptionalDouble rangeBiasM,
        OptionalDouble clockDrift,
        OptionalDouble battery) {}
