package org.vcts.plant.dynamics;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.wire.DriveCommand;
import org.vcts.proto.wire.Latched;

/**
 * Traction and brakes: a dead time, then a first-order lag. It keeps its own time-out, so a controller that falls
 * silent, or answers late, gets the emergency brake.
 */
final class Actuator {
    private record Demand(long fromNs, double tractionMps2, double brakeMps2, boolean hold) {}

    private final Deque<Demand> inTransit = new ArrayDeque<>();
    private final double serviceBrakeMps2;
    private final double emergencyBrakeMps2;
    private final double lagS;
    private final long deadTimeNs;
    private final long timeoutNs;

    private DriveCommand command = DriveCommand.newBuilder().setHold(true).build();
    private @Nullable Latched latched;
    private long expiresAtNs;
    private boolean timedOut;
    private boolean driverEmergency;
    private boolean emergencyEnqueued;
    private long emergencySinceNs;
    private int expiries;
    private Demand demand = new Demand(0, 0, 0, true);
    private double tractionMps2;
    private double brakeMps2;
    private double meanTractionMps2;
    private double meanBrakeMps2;

    Actuator(Stock stock, RealBehaviour real, double timeoutS) {
        emergencyBrakeMps2 = real.emergencyBrakeMps2();
        // Both brakes press the same pads, so a weak emergency brake is a weak service brake too.
        serviceBrakeMps2 = Math.min(stock.serviceBrakeMps2(), emergencyBrakeMps2);
        lagS = stock.brakeDelayS() > 0 ? real.brakeDelayS() * stock.brakeLagS() / stock.brakeDelayS() : 0;
        deadTimeNs = Nanos.of(real.brakeDelayS() - lagS);
        timeoutNs = Nanos.of(timeoutS);
        expiresAtNs = timeoutNs;
    }

    /** A command counts for one time-out from the sample on which it was based. */
    void order(long nowNs, long sampledAtNs, DriveCommand newCommand) {
        expireBy(nowNs);
        if (sampledAtNs > nowNs || sampledAtNs + timeoutNs < nowNs || !Double.isFinite(newCommand.getForceMps2())) {
            return;
        }
        command = newCommand;
        if (newCommand.hasLatch()) {
            latched = newCommand.getLatch();
        }
        expiresAtNs = sampledAtNs + timeoutNs;
        timedOut = false;
        enqueue(nowNs);
    }

    void setDriverEmergency(long nowNs, boolean applied) {
        if (applied != driverEmergency) {
            expireBy(nowNs);
            driverEmergency = applied;
            enqueue(nowNs);
        }
    }

    /** Advances towards {@code untilNs}, but only as far as the demand stays the same; returns the time reached. */
    long advance(long fromNs, long untilNs) {
        expireBy(untilNs);
        while (!inTransit.isEmpty() && inTransit.getFirst().fromNs() <= fromNs) {
            demand = inTransit.removeFirst();
        }
        long reachedNs = inTransit.isEmpty()
                ? untilNs
                : Math.min(untilNs, inTransit.getFirst().fromNs());
        double stepS = Nanos.toSeconds(reachedNs - fromNs);
        double remaining = lagS > 0 ? StrictMath.exp(-stepS / lagS) : 0;
        double meanRemaining = lagS / stepS * (1 - remaining);
        meanTractionMps2 = demand.tractionMps2() + (tractionMps2 - demand.tractionMps2()) * meanRemaining;
        meanBrakeMps2 = demand.brakeMps2() + (brakeMps2 - demand.brakeMps2()) * meanRemaining;
        tractionMps2 = settle(tractionMps2, demand.tractionMps2(), remaining);
        brakeMps2 = settle(brakeMps2, demand.brakeMps2(), remaining);
        return reachedNs;
    }

    double tractionMps2() {
        return tractionMps2;
    }

    double brakeMps2() {
        return limited(brakeMps2);
    }

    @Nullable
    Latched latched() {
        return latched;
    }

    /** An adjustable brake has a limiter, which no order and no time-out gets past. */
    double limited(double wantedMps2) {
        return latched == null || latched.getBrakeLimitMps2() == 0
                ? wantedMps2
                : Math.min(wantedMps2, latched.getBrakeLimitMps2());
    }

    /** Over the last advance. */
    double meanTractionMps2() {
        return meanTractionMps2;
    }

    double meanBrakeMps2() {
        return limited(meanBrakeMps2);
    }

    boolean holds() {
        return demand.hold();
    }

    boolean emergencyOrdered() {
        return timedOut || driverEmergency || command.getEmergency();
    }

    long emergencySinceNs() {
        return emergencySinceNs;
    }

    int expiries() {
        return expiries;
    }

    private void expireBy(long nowNs) {
        if (!timedOut && nowNs > expiresAtNs) {
            timedOut = true;
            expiries++;
            enqueue(expiresAtNs);
        }
    }

    private void enqueue(long orderedAtNs) {
        emergencySinceNs = emergencyEnqueued ? emergencySinceNs : orderedAtNs;
        emergencyEnqueued = emergencyOrdered();
        long fromNs = orderedAtNs + deadTimeNs;
        double forceMps2 = command.getForceMps2();
        inTransit.addLast(
                emergencyOrdered()
                        ? new Demand(fromNs, 0, emergencyBrakeMps2, true)
                        : new Demand(
                                fromNs,
                                Math.max(0, forceMps2),
                                Math.min(serviceBrakeMps2, Math.max(0, -forceMps2)),
                                command.getHold()));
    }

    /** Ends the decay before it reaches subnormal numbers, which are slow to compute with. */
    private static double settle(double value, double target, double remaining) {
        double excess = (value - target) * remaining;
        return Math.abs(excess) < 1e-12 ? target : target + excess;
    }
}
