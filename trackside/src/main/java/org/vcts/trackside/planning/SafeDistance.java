package org.vcts.trackside.planning;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.vcts.proto.wire.LinkTiming;
import org.vcts.proto.wire.SensorBounds;

/**
 * One thing that the controller needs to run unchecked: what the follower reaches must lie behind what the leader had
 * cleared {@code ageS} earlier. Both are positions along the train's own route, from its front and its speed.
 */
record SafeDistance(String rule, DoubleBinaryOperator reachM, DoubleBinaryOperator clearedM, double ageS) {
    /** An authority is as old as the leader's report, the follower's, and the period over which it is taken up. */
    private static final int AUTHORITY_TRIPS = 3;
    /** What control keeps beyond protection: shares of the standstill gap, and of the gap. */
    private static final double AT_REST = 1.25;

    private static final double OF_GAP = 1.02;

    static SafeDistance absolute(Rules.Protection rules, Problem.Path path, Unit follower, Unit leader) {
        LinkTiming t2g = rules.t2g();
        double runOnS = follower.data().getBrakeDelayS() + 2 * follower.settleS();
        return new SafeDistance(
                "moving block",
                stopping(rules, path, follower, runOnS, follower.serviceBrakeMps2(), rules.brakeShare()),
                (frontM, speedMps) -> frontM - leader.lengthM(),
                AUTHORITY_TRIPS * (t2g.getPeriodS() + t2g.getLatencyS() + t2g.getJitterS()) + rules.bufferS());
    }

    /** The gap itself; both emergency stops; and both service stops. */
    static List<SafeDistance> relative(
            Rules.Protection rules, Problem.Path ours, Unit follower, Problem.Path theirs, Unit leader) {
        LinkTiming t2t = rules.t2t();
        double ageS = t2t.getPeriodS()
                + t2t.getLatencyS()
                + t2t.getJitterS()
                + rules.control().getOutageBudgetS()
                + rules.bufferS();
        double hardestMps2 =
                Math.max(leader.data().getMaxBrakeMps2(), leader.data().getServiceBrakeMps2());
        // A follower that brakes harder comes closest before the two stand; taken to brake no harder, it errs to the
        // safe side.
        double sureMps2 = Math.min(follower.data().getGuaranteedBrakeMps2(), hardestMps2);
        String rule = "relative braking";
        return List.of(
                new SafeDistance(
                        rule,
                        stopping(rules, ours, follower, follower.settleS(), Double.POSITIVE_INFINITY, 1),
                        (frontM, speedMps) -> frontM - leader.lengthM(),
                        ageS),
                new SafeDistance(
                        rule,
                        stopping(rules, ours, follower, follower.settleS(), sureMps2, 1 / OF_GAP),
                        credited(
                                rules,
                                theirs,
                                leader,
                                hardestMps2,
                                rules.control().getRelativity()),
                        ageS),
                new SafeDistance(
                        rule,
                        stopping(
                                rules,
                                ours,
                                follower,
                                follower.settleS(),
                                follower.serviceBrakeMps2(),
                                rules.brakeShare()),
                        credited(rules, theirs, leader, leader.serviceBrakeMps2(), 1 / rules.brakeShare()),
                        ageS));
    }

    /** Two position intervals at their widest, and what is kept at rest. */
    static double marginM(Rules.Protection rules) {
        SensorBounds sensors = rules.sensors();
        return AT_REST * rules.control().getStandstillGapM()
                + rules.control().getStopToleranceM()
                + 2 * (sensors.getPositionErrorM() + 2 * sensors.getOdometryError() * sensors.getBaliseSpacingM());
    }

    /** An infinite rate leaves braking out. */
    private static DoubleBinaryOperator stopping(
            Rules.Protection rules, Problem.Path path, Unit unit, double runOnS, double levelMps2, double share) {
        double marginM = marginM(rules);
        double reactionS = rules.control().getCommandTimeoutS() + unit.data().getBrakeDelayS() + runOnS;
        return (frontM, speedMps) -> {
            double worstMps = speedMps + 2 * rules.sensors().getSpeedErrorMps();
            double reactedM = frontM + marginM + worstMps * reactionS;
            if (Double.isInfinite(levelMps2)) {
                return reactedM;
            }
            double rearM = frontM - unit.lengthM();
            double farM = reactedM + worstMps * worstMps / levelMps2;
            double netMps2 =
                    Math.min(levelMps2, unit.weightMps2() * path.adhesion().least(rearM, farM))
                            + unit.weightMps2() * Math.min(0, path.gradient().least(rearM, farM));
            return reactedM + worstMps * worstMps / (2 * share * Math.max(netMps2, levelMps2 / 10));
        };
    }

    private static DoubleBinaryOperator credited(
            Rules.Protection rules, Problem.Path path, Unit unit, double levelMps2, double share) {
        return (frontM, speedMps) -> {
            double leastMps = Math.max(0, speedMps - 2 * rules.sensors().getSpeedErrorMps());
            double rearM = frontM - unit.lengthM();
            double climb = Math.max(0, path.gradient().greatest(rearM, frontM + leastMps * leastMps / levelMps2));
            return rearM
                    + share
                            * leastMps
                            * leastMps
                            / (2 * (levelMps2 + unit.weightMps2() * climb + unit.resistanceMps2(speedMps)));
        };
    }
}
