package org.vcts.rig.judge;

import org.jspecify.annotations.Nullable;

/**
 * The first time that a train broke a rule or an expectation.
 *
 * @param otherTrain the second train of a collision
 */
public record Violation(
        String kind, double timeS, String train, @Nullable String otherTrain, double positionM, String message) {
    static Violation of(String kind, double timeS, TrainTruth truth, String message) {
        return new Violation(kind, timeS, truth.train.id(), null, truth.headM, message);
    }
}
