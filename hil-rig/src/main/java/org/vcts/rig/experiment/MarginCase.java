package org.vcts.rig.experiment;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.wire.ControlTuning;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;
import org.vcts.rig.scenario.Settings;
import org.vcts.rig.scenario.Train;

/**
 * Two trains at one speed on level track, and what the follower must allow for (Schenker, Parise and Goikoetxea).
 *
 * @param delayS from the leader's braking to the follower's
 * @param allowance a share that is added to the whole
 */
public record MarginCase(
        double speedMps,
        double brakeMps2,
        double leaderBrakeMps2,
        double delayS,
        double positionErrorM,
        double speedErrorMps,
        double relativity,
        double standstillGapM,
        double allowance) {
    private static final int BISECTIONS = 100;
    /** Beyond any figure that the inverse question can have as its answer. */
    private static final double HUGE = 1e9;

    /**
     * The relative braking distance and its parts, which add up to it, beside the absolute one.
     *
     * @param jointM the speed error over the delay
     * @param brakesM what unequal brakes, or a relativity below 1, add; negative if the follower brakes harder
     */
    public record Budget(
            double rbdM,
            double abdM,
            double reactionM,
            double positionM,
            double speedM,
            double jointM,
            double brakesM,
            double standstillM,
            double allowanceM) {}

    /** The most of each that the gap allows, with the other two as given; null if it allows none. */
    public record Limits(
            double gapM,
            @Nullable Double maxDelayS,
            @Nullable Double maxPositionErrorM,
            @Nullable Double maxSpeedErrorMps) {}

    /** For a follower behind a leader of a scenario, at a speed. */
    public static MarginCase of(Settings settings, Train follower, Train leader, double speedMps) {
        ControlTuning control = settings.control();
        SensorBounds sensors = settings.sensors();
        LinkTiming t2t = settings.t2t().timing();
        double sureMps2 = follower.stock().guaranteedBrakeMps2();
        boolean contract = control.getBrakeContract() && leader.fleet().adjustableBrake();
        double hardestMps2 =
                Math.max(leader.stock().maxBrakeMps2(), leader.stock().serviceBrakeMps2());
        MarginCase byRadio = new MarginCase(
                speedMps,
                sureMps2,
                contract ? Math.min(sureMps2, hardestMps2) : hardestMps2,
                t2t.getPeriodS()
                        + t2t.getLatencyS()
                        + t2t.getJitterS()
                        + control.getOutageBudgetS()
                        + control.getCycleS()
                        + follower.stock().brakeDelayS(),
                follower.journey().positionErrorM(),
                sensors.getSpeedErrorMps(),
                control.getRelativity(),
                control.getStandstillGapM(),
                0);
        MarginCase byRange = byRadio.with(
                byRadio.delayS, Math.min(byRadio.positionErrorM, sensors.getRangeErrorM() / 2), byRadio.speedErrorMps);
        return sensors.getRangeMaxM() > 0 && byRange.rbdM() <= sensors.getRangeMaxM() ? byRange : byRadio;
    }

    public Budget budget() {
        double highMps = speedMps + speedErrorMps;
        double reactionM = speedMps * delayS;
        double jointM = speedErrorMps * delayS;
        double speedM = (highMps * highMps - lowMps() * lowMps()) / (2 * brakeMps2);
        double fixedM = 2 * positionErrorM + standstillGapM;
        return new Budget(
                rbdM(),
                highMps * delayS + highMps * highMps / (2 * brakeMps2) + fixedM,
                reactionM,
                2 * positionErrorM,
                speedM,
                jointM,
                gainM() - reactionM - jointM - speedM,
                standstillGapM,
                allowance * (gainM() + fixedM));
    }

    public Limits limitsFor(double gapM) {
        return new Limits(
                gapM,
                most(gapM, value -> with(value, positionErrorM, speedErrorMps).rbdM()),
                most(gapM, value -> with(delayS, value, speedErrorMps).rbdM()),
                most(gapM, value -> with(delayS, positionErrorM, value).rbdM()));
    }

    public double rbdM() {
        return (gainM() + 2 * positionErrorM + standstillGapM) * (1 + allowance);
    }

    /** The most that the follower gains on the leader, over the whole of both curves. */
    private double gainM() {
        double highMps = speedMps + speedErrorMps;
        double stopS = delayS + highMps / brakeMps2;
        // The gain peaks where the speeds meet, which is while both brake if the follower brakes harder.
        double meetS =
                (highMps + brakeMps2 * delayS - relativity * lowMps()) / (brakeMps2 - relativity * leaderBrakeMps2);
        return Math.max(gainAtM(stopS), meetS > 0 && meetS < stopS ? gainAtM(meetS) : 0);
    }

    private double gainAtM(double timeS) {
        double brakingS = Math.max(0, timeS - delayS);
        double leaderS = Math.min(timeS, lowMps() / leaderBrakeMps2);
        return (speedMps + speedErrorMps) * timeS
                - brakeMps2 * brakingS * brakingS / 2
                - relativity * (lowMps() - leaderBrakeMps2 * leaderS / 2) * leaderS;
    }

    private double lowMps() {
        return Math.max(0, speedMps - speedErrorMps);
    }

    private MarginCase with(double newDelayS, double newPositionErrorM, double newSpeedErrorMps) {
        return new MarginCase(
                speedMps,
                brakeMps2,
                leaderBrakeMps2,
                newDelayS,
                newPositionErrorM,
                newSpeedErrorMps,
                relativity,
                standstillGapM,
                allowance);
    }

    private static @Nullable Double most(double gapM, DoubleUnaryOperator neededM) {
        if (neededM.applyAsDouble(0) > gapM) {
            return null;
        }
        double fits = 0;
        double fails = HUGE;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (fits + fails) / 2;
            if (neededM.applyAsDouble(middle) <= gapM) {
                fits = middle;
            } else {
                fails = middle;
            }
        }
        return fits;
    }

    public MarginCase withAllowance(double share) {
        return new MarginCase(
                speedMps,
                brakeMps2,
                leaderBrakeMps2,
                delayS,
                positionErrorM,
                speedErrorMps,
                relativity,
                standstillGapM,
                share);
    }
}
