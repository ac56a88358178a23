package org.vcts.plant.dynamics;

import java.util.ArrayDeque;
import java.util.Deque;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.MotorData;

/**
 * A model train with a DC motor on a battery. Its bridge drives the motor for the duty's share of the time, and shorts it
 * for the rest, so the force is proportional to the mean voltage less the back EMF.
 */
public final class DcTrain {
    /** It takes this much more to start the gears than to keep them turning. */
    private static final double STICTION = 1.2;

    /** The share of its voltage that the battery loses at the motor's stall current. */
    private static final double SAG_AT_STALL = 0.05;

    /** The share of its voltage that it loses for good, for each second at that current. */
    private static final double DRAIN_PER_STALL_S = 0.001;

    private record Order(long fromNs, double duty) {}

    private final Stock stock;
    private final double speedPerDutyMps;
    private final double timeConstantS;
    private final double frictionMps2;
    private final long delayNs;
    private final Deque<Order> inTransit = new ArrayDeque<>();
    private Track track;
    private double battery;
    private double orderedDuty;
    private double duty;
    private double headM;
    private double speedMps;
    private double accelMps2;
    private double energyJ;

    /** {@code battery} is its voltage, over that for which the motor's figures hold. */
    public DcTrain(Stock stock, MotorData motor, double frictionMps2, double battery, Track track, double headM) {
        this.stock = stock;
        this.frictionMps2 = frictionMps2;
        this.battery = battery;
        this.track = track;
        this.headM = headM;
        speedPerDutyMps = motor.getFullSpeedMps() / (1 - motor.getDeadBand());
        timeConstantS = motor.getTimeConstantS();
        delayNs = Nanos.of(motor.getDelayS());
    }

    /** The friction that gives a motor its dead band. It is all that brakes the train in the last moment of a stop. */
    public static double frictionMps2(MotorData motor) {
        return motor.getFullSpeedMps() * motor.getDeadBand() / (1 - motor.getDeadBand()) / motor.getTimeConstantS();
    }

    public void setTrack(Track changed) {
        track = changed;
    }

    /** Moves on by a step that is short against the motor's time constant. */
    public void step(long fromNs, long stepNs, double bridgeDuty) {
        if (bridgeDuty != orderedDuty) {
            orderedDuty = bridgeDuty;
            inTransit.addLast(new Order(fromNs + delayNs, bridgeDuty));
        }
        while (!inTransit.isEmpty() && inTransit.getFirst().fromNs() <= fromNs) {
            duty = inTransit.removeFirst().duty();
        }
        double stepS = Nanos.toSeconds(stepNs);
        // As shares of the stall current. The battery supplies the motor's current only while the bridge drives.
        double motorCurrent = (duty * battery - speedMps / speedPerDutyMps) / (1 + SAG_AT_STALL * duty * duty);
        double batteryCurrent = Math.max(0, duty * motorCurrent);
        double stallMps2 = speedPerDutyMps / timeConstantS;
        accelMps2 = accelMps2(motorCurrent * stallMps2);
        double endMps = speedMps + accelMps2 * stepS;
        endMps = speedMps * endMps < 0 ? 0 : endMps;
        headM += (speedMps + endMps) / 2 * stepS;
        speedMps = endMps;
        energyJ += battery * batteryCurrent * stallMps2 * speedPerDutyMps * stock.effectiveMassKg() * stepS;
        battery = Math.max(0, battery - DRAIN_PER_STALL_S * batteryCurrent * stepS);
    }

    public double headM() {
        return headM;
    }

    public double speedMps() {
        return speedMps;
    }

    public double accelMps2() {
        return accelMps2;
    }

    public double energyJ() {
        return energyJ;
    }

    private double accelMps2(double motorMps2) {
        double gravityMps2 = track.gravityMps2(stock, headM);
        double dragMps2 = track.dragMps2(stock, headM, speedMps, 1);
        double direction = Math.signum(speedMps == 0 ? motorMps2 - gravityMps2 : speedMps);
        if (speedMps == 0 && Math.abs(motorMps2 - gravityMps2) <= STICTION * frictionMps2 + dragMps2) {
            return 0;
        }
        double gripMps2 = stock.weightMps2() * track.adhesionUnder(stock, headM);
        double wheelsMps2 = Math.max(-gripMps2, Math.min(gripMps2, motorMps2 - direction * frictionMps2));
        return wheelsMps2 - gravityMps2 - direction * dragMps2;
    }
}
