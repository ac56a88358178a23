package org.vcts.onboard.protection;

import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.Vehicle;

/** A train integrated in tiny steps, straight from the equation of motion. It shares no code with protection. */
final class BruteForceTrain {
    static final double STEP_S = 0.001;

    private final Vehicle vehicle;
    private final LineProfile line;
    private final double resistanceFactor;
    double frontM;
    double speedMps;

    BruteForceTrain(Vehicle vehicle, LineProfile line, double resistanceFactor, double frontM, double speedMps) {
        this.vehicle = vehicle;
        this.line = line;
        this.resistanceFactor = resistanceFactor;
        this.frontM = frontM;
        this.speedMps = speedMps;
    }

    void step(double tractionMps2, double brakeMps2, boolean limitedByAdhesion) {
        double rearM = frontM - vehicle.lengthM();
        double gripMps2 =
                limitedByAdhesion ? vehicle.weightMps2() * line.adhesion().mean(rearM, frontM) : brakeMps2;
        double resistanceMps2 = vehicle.resistanceAMps2()
                + vehicle.resistanceBPerS() * speedMps
                + vehicle.resistanceCPerM() * speedMps * speedMps;
        double accelMps2 = tractionMps2
                - Math.min(brakeMps2, gripMps2)
                - resistanceFactor * resistanceMps2
                - vehicle.weightMps2() * line.gradient().mean(rearM, frontM);
        double nextMps = Math.max(0, speedMps + accelMps2 * STEP_S);
        frontM += (speedMps + nextMps) / 2 * STEP_S;
        speedMps = nextMps;
    }
}
