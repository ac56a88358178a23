package org.vcts.onboard.protection;

import org.jspecify.annotations.Nullable;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.route.StepProfile;

/**
 * The last word on every command. A command may be the last to reach the actuator, which then brakes by itself one
 * time-out after the sample. So each cycle asks: if the emergency brake comes only then, does the train stay behind
 * everything ahead, in the worst case? Unless that is shown, it comes now, and stays until the train stands.
 *
 * <p>Every comparison is written so that NaN fails it.
 */
public final class Protection {
    private final Vehicle vehicle;
    private final LeaderEnvelope leader;
    private final double standstillGapM;
    private final double reactionS;
    private final int cyclesToPark;
    private final ForceBound traction;
    private final BrakingCurve curve = new BrakingCurve();

    private Hazard latched = Hazard.NONE;
    private Hazard lastCause = Hazard.NONE;
    private int interventions;
    private int cyclesHeld;
    private boolean stopOrdered;
    private double leaderClearanceM = Double.NEGATIVE_INFINITY;

    public Protection(
            Vehicle vehicle, LeaderEnvelope leader, double standstillGapM, double cycleS, double commandTimeoutS) {
        this.vehicle = vehicle;
        this.leader = leader;
        this.standstillGapM = standstillGapM;
        reactionS = commandTimeoutS + vehicle.brakeDelayS();
        traction = new ForceBound(vehicle, cycleS, commandTimeoutS);
        cyclesToPark = (int) Math.ceil(reactionS / cycleS);
        // A unit is switched on with its holding brake applied.
        cyclesHeld = cyclesToPark;
    }

    /** Lets the demand stand, trims its traction, keeps a parked train parked, or orders the emergency brake. */
    public void supervise(long nowNs, StateBounds state, @Nullable Authority authority, Demand demand) {
        boolean parked = state.valid && isParked(state);
        if (parked && latched != Hazard.FAULT) {
            latched = Hazard.NONE;
        }
        double inFlightMps2 = traction.boundMps2();
        Hazard hazard = hazardOf(nowNs, state, authority, Math.max(inFlightMps2, demand.forceMps2));
        if (hazard != Hazard.NONE && demand.forceMps2 > inFlightMps2) {
            hazard = hazardOf(nowNs, state, authority, inFlightMps2);
            demand.forceMps2 = inFlightMps2;
        }
        if (hazard != Hazard.NONE && parked) {
            demand.forceMps2 = demand.hold && Double.isFinite(demand.forceMps2) ? demand.forceMps2 : 0;
            demand.hold = true;
        } else if (hazard != Hazard.NONE) {
            latch(hazard, state);
        }
        conclude(demand);
        if (state.valid) {
            traction.add(Math.max(0, demand.forceMps2));
            cyclesHeld = demand.hold ? Math.min(cyclesToPark, cyclesHeld + 1) : 0;
        }
    }

    /** Whether the train could go on under this authority, which may be fitted to other brakes than the one in force. */
    public boolean allows(long nowNs, StateBounds state, Authority authority) {
        return hazardOf(nowNs, state, authority, traction.boundMps2()) == Hazard.NONE;
    }

    public void orderStop(boolean ordered) {
        stopOrdered = ordered;
    }

    /** For a cycle that ended in an exception: nothing that the controller computes can be trusted any more. */
    public void fail(StateBounds state, Demand demand) {
        latch(Hazard.FAULT, state);
        latched = Hazard.FAULT;
        lastCause = Hazard.FAULT;
        conclude(demand);
    }

    public boolean isBraking() {
        return latched != Hazard.NONE;
    }

    public int interventions() {
        return interventions;
    }

    public Hazard lastCause() {
        return lastCause;
    }

    /** How much nearer the leader could be without an intervention. */
    public double leaderClearanceM() {
        return leaderClearanceM;
    }

    /** The worst-case distance to a stop. */
    public double stoppingDistanceM() {
        return curve.stopM();
    }

    /** At rest, with no order on its way that could still move the train. */
    private boolean isParked(StateBounds state) {
        return state.atRest && cyclesHeld >= cyclesToPark;
    }

    private void latch(Hazard hazard, StateBounds state) {
        if (latched == Hazard.NONE) {
            latched = hazard;
            if (!isParked(state)) {
                lastCause = hazard;
                interventions++;
            }
        }
    }

    private void conclude(Demand demand) {
        demand.emergency = isBraking();
        if (demand.emergency) {
            demand.forceMps2 = -vehicle.serviceBrakeMps2();
            demand.hold = true;
        }
    }

    private Hazard hazardOf(long nowNs, StateBounds state, @Nullable Authority authority, double tractionMps2) {
        if (!state.valid) {
            return Hazard.SENSORS;
        }
        if (stopOrdered) {
            return Hazard.EMERGENCY_STOP;
        }
        if (authority == null) {
            return Hazard.AUTHORITY;
        }
        curve.drawLatest(
                authority.train(), state.minFrontM, state.maxFrontM, state.maxSpeedMps, tractionMps2, reactionS);
        double stopAtM = state.maxFrontM + curve.stopM();
        leaderClearanceM = leader.leastGapM(nowNs, state, curve) - standstillGapM;
        boolean clearAlone = stopAtM <= authority.endM();
        if (!clearAlone && !(stopAtM <= authority.convoyEndM())) {
            return Hazard.AUTHORITY;
        }
        if (!clearAlone && !(leaderClearanceM >= 0)) {
            return Hazard.LEADER;
        }
        if (!(curve.stopM() + standstillGapM <= leader.obstacleGapM(state))) {
            return Hazard.OBSTACLE;
        }
        return staysUnderCeiling(state, authority.train().line().ceilingMps(), stopAtM) ? Hazard.NONE : Hazard.SPEED;
    }

    private boolean staysUnderCeiling(StateBounds state, StepProfile ceilingMps, double stopAtM) {
        int last = ceilingMps.stepAt(stopAtM);
        for (int step = ceilingMps.stepAt(state.minFrontM - vehicle.lengthM()); step <= last; step++) {
            if (!(curve.topSpeedFromMps(ceilingMps.fromM(step) - state.maxFrontM) <= ceilingMps.value(step))) {
                return false;
            }
        }
        return true;
    }
}
