package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import org.vcts.proto.route.Motion;

/** The rules of Miao's thesis, by her numbers. */
final class PublishedHeadways implements Headways {
    /** Of one train over one interval: the mean of the times at its ends, and the mean speed. */
    private record Passing(double timeS, double speedMps) {
        static Passing of(Motion motion, double fromM, double toM) {
            double fromS = motion.leavesS(fromM);
            double toS = motion.reachesS(toM);
            return new Passing((fromS + toS) / 2, (toM - fromM) / (toS - fromS));
        }
    }

    private interface Interval {
        void visit(double toM, Passing follower, Passing leader);
    }

    private final Rules.Published rules;

    PublishedHeadways(Rules.Published rules) {
        this.rules = rules;
    }

    @Override
    public void demands(Meeting.Ground ground, Leg follower, Leg leader, Demand demand) {
        Unit unit = follower.stage.unit();
        double brakeMps2 = unit.serviceBrakeMps2();
        intervals(ground, follower, leader, (toM, ours, theirs) -> {
            double speedMps = ours.speedMps();
            double offsetS = theirs.timeS()
                    - ours.timeS()
                    + rules.marginM() / speedMps
                    + leader.stage.unit().lengthM() / theirs.speedMps();
            if (ground.points() != null) {
                double movingS = ground.points().points().getMovingTimeS();
                if (toM >= ground.toM() - speedMps * (speedMps / (2 * brakeMps2) + movingS) - rules.marginM()) {
                    demand.add(ours.timeS(), offsetS + movingS + speedMps / brakeMps2, ruleOf(ground));
                }
            } else if (ground.coupled()) {
                double closingMps = speedMps - theirs.speedMps();
                demand.add(
                        ours.timeS(),
                        offsetS
                                + Math.max(
                                        closingMps / brakeMps2,
                                        -closingMps / unit.data().getMaxTractionMps2()),
                        ruleOf(ground));
            } else {
                demand.add(ours.timeS(), offsetS + speedMps / brakeMps2, ruleOf(ground));
            }
        });
    }

    @Override
    public List<Gate> gates(Meeting.Ground ground, Trip follower, Trip leader) {
        List<Gate> gates = new ArrayList<>();
        for (int ourLeg = 0; ourLeg < follower.legs().size(); ourLeg++) {
            for (int theirLeg = 0; theirLeg < leader.legs().size(); theirLeg++) {
                double ourStartS = follower.soonestS(ourLeg);
                double theirStartS = leader.soonestS(theirLeg);
                double brakeMps2 = follower.train().unit().serviceBrakeMps2();
                intervals(ground, follower.legs().get(ourLeg), leader.legs().get(theirLeg), (toM, ours, theirs) -> {
                    // No train is faster than on its fastest trip; and v/b + margin/v is least at the root of their
                    // product.
                    boolean absolute = ground.points() != null || !ground.coupled();
                    double speedMps = absolute
                            ? Math.min(ours.speedMps(), Math.sqrt(rules.marginM() * brakeMps2))
                            : ours.speedMps();
                    double leastS = (rules.marginM() == 0 ? 0 : rules.marginM() / speedMps)
                            + (absolute ? speedMps / brakeMps2 : 0)
                            + leader.train().unit().lengthM() / theirs.speedMps();
                    if (ground.points() == null || toM == ground.toM()) {
                        gates.add(new Gate(
                                ourStartS + ours.timeS(),
                                theirStartS + theirs.timeS(),
                                leastS
                                        + (ground.points() == null
                                                ? 0
                                                : ground.points().points().getMovingTimeS()),
                                ruleOf(ground)));
                    }
                });
            }
        }
        return gates;
    }

    private static String ruleOf(Meeting.Ground ground) {
        return ground.points() != null ? "points" : ground.coupled() ? "relative braking" : "moving block";
    }

    private void intervals(Meeting.Ground ground, Leg follower, Leg leader, Interval interval) {
        double fromM =
                Math.max(ground.fromM(), Math.max(follower.stage.fromM(), leader.stage.fromM() - ground.shiftM()));
        double toM = Math.min(ground.toM(), Math.min(follower.stage.toM(), leader.stage.toM() - ground.shiftM()));
        // The thesis gives points no time under moving block.
        if (toM - fromM < Berths.SAME_M || (ground.points() != null && !ground.coupled())) {
            return;
        }
        double[] nodesM = rules.nodesM(fromM, toM, ground.nextPointsM());

        for (int node = 1; node < nodesM.length; node++) {
            interval.visit(
                    nodesM[node],
                    Passing.of(follower.motion, nodesM[node - 1], nodesM[node]),
                    Passing.of(leader.motion, nodesM[node - 1] + ground.shiftM(), nodesM[node] + ground.shiftM()));
        }
    }
}
