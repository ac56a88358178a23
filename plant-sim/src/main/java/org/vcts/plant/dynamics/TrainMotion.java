package org.vcts.plant.dynamics;

import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.Latched;

/** The true motion of one train: m f a = traction - brake - resistance - gravity. */
public final class TrainMotion {
    private static final long MAX_STEP_NS = 20_000_000;

    private final Stock stock;
    private final RealBehaviour real;

    private final Actuator actuator;

    private Track track;
    private long timeNs;
    private double headM;
    private double speedMps;
    private double energyJ;

    /** Starts at rest at time 0, with the holding brake applied. */
    public TrainMotion(Stock stock, RealBehaviour real, Track track, double headM, double commandTimeoutS) {
        this.stock = stock;
        this.real = real;
        this.track = track;
        this.headM = headM;
        actuator = new Actuator(stock, real, commandTimeoutS);
    }

    /** Takes a command that arrives at {@code nowNs} and answers the sample of {@code sampledAtNs}. */
    public void order(long nowNs, long sampledAtNs, DriveCommand command) {
        actuator.order(nowNs, sampledAtNs, command);
    }

    public void setDriverEmergency(boolean applied) {
        actuator.setDriverEmergency(timeNs, applied);
    }

    /** For a change in the state of the rails. */
    public void setTrack(Track changed) {
        track = changed;
    }

    /** What the brake unit keeps for the controller; null before the first command that gave any. */
    public @Nullable Latched latched() {
        return actuator.latched();
    }

    /** The part of a brake rate that the limiter lets through. */
    public double limitedMps2(double brakeMps2) {
        return actuator.limited(brakeMps2);
    }

    public void advanceTo(long untilNs) {
        while (timeNs < untilNs) {
            long reachedNs = actuator.advance(timeNs, Math.min(untilNs, timeNs + MAX_STEP_NS));
            move(Nanos.toSeconds(reachedNs - timeNs));
            timeNs = reachedNs;
        }
    }

    public double headM() {
        return headM;
    }

    public double speedMps() {
        return speedMps;
    }

    public double accelMps2() {
        return accelAt(headM, actuator.tractionMps2(), actuator.brakeMps2());
    }

    /** Drawn for traction; braking returns none. */
    public double energyJ() {
        return energyJ;
    }

    /** For how long the emergency brake has been ordered, by anyone; NaN while it is not. */
    public double emergencyForS() {
        return actuator.emergencyOrdered() ? Nanos.toSeconds(timeNs - actuator.emergencySinceNs()) : Double.NaN;
    }

    public int commandTimeouts() {
        return actuator.expiries();
    }

    private void move(double stepS) {
        double midwayM = headM + speedMps * stepS / 2;
        double accelMps2 = accelAt(midwayM, actuator.meanTractionMps2(), actuator.meanBrakeMps2());
        double endSpeedMps = speedMps + accelMps2 * stepS;
        double movingS = stepS;
        // Friction stops a train; it does not push it the other way.
        if (speedMps * endSpeedMps < 0) {
            movingS = -speedMps / accelMps2;
            endSpeedMps = 0;
        }
        double travelM = (speedMps + endSpeedMps) / 2 * movingS;
        if (travelM > 0 && actuator.meanTractionMps2() > 0) {
            double tractionMps2 = Math.min(
                    actuator.meanTractionMps2(),
                    stock.tractionLimitMps2(speedMps, track.adhesionUnder(stock, midwayM)));
            energyJ += tractionMps2 * stock.effectiveMassKg() * travelM / stock.efficiency();
        }
        headM += travelM;
        speedMps = endSpeedMps;
    }

    private double accelAt(double positionM, double tractionMps2, double brakeMps2) {
        double adhesion = track.adhesionUnder(stock, positionM);
        double gripMps2 = stock.weightMps2() * adhesion;
        double driveMps2 = Math.min(tractionMps2, stock.tractionLimitMps2(speedMps, adhesion))
                - track.gravityMps2(stock, positionM);
        double dragMps2 = track.dragMps2(stock, positionM, speedMps, real.resistanceFactor());
        double runningFrictionMps2 = dragMps2 + Math.min(brakeMps2, gripMps2);
        // The holding brake acts on a standing train when ordered, and against rolling back always.
        double heldFrictionMps2 = dragMps2 + Math.min(real.emergencyBrakeMps2(), gripMps2);
        if (speedMps > 0) {
            return driveMps2 - runningFrictionMps2;
        }
        if (speedMps < 0 || driveMps2 < -heldFrictionMps2) {
            return driveMps2 + heldFrictionMps2;
        }
        return Math.max(0, driveMps2 - (actuator.holds() ? heldFrictionMps2 : runningFrictionMps2));
    }
}
