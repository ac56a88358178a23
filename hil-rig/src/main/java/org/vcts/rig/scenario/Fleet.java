package org.vcts.rig.scenario;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.vcts.plant.dynamics.Stock;
import org.vcts.proto.input.InputException;
import org.vcts.proto.wire.MotorData;

/**
 * An entry under {@code stock}.
 *
 * @param compatibility only units with the same word couple
 * @param adjustableBrake its brakes can be limited, as a brake contract needs
 */
public record Fleet(
        String name,
        Stock stock,
        String compatibility,
        boolean adjustableBrake,
        @Nullable MotorData motor,
        OptionalDouble seats) {
    public MotorData requireMotor() {
        if (motor == null) {
            throw new InputException(
                    "stock." + name
                            + ".motor: missing; a model train needs it, and 'vcts calibrate' measures it. The example miniature-oval has one");
        }
        return motor;
    }
}
