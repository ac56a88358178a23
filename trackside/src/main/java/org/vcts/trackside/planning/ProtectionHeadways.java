package org.vcts.trackside.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.vcts.proto.route.StepProfile;
import org.vcts.proto.wire.PointsPlan;

/** The controller's own needs, as times between legs. */
final class ProtectionHeadways implements Headways {
    private final Rules.Protection rules;

    ProtectionHeadways(Rules.Protection rules) {
        this.rules = rules;
    }

    @Override
    public void demands(Meeting.Ground ground, Leg follower, Leg leader, Demand demand) {
        Stage ours = follower.stage;
        Stage theirs = leader.stage;
        if (ours.fromM() >= ground.toM() || theirs.toM() - ground.shiftM() <= Math.max(ours.fromM(), ground.fromM())) {
            return;
        }
        SafeDistance absolute = SafeDistance.absolute(rules, ours.path(), ours.unit(), theirs.unit());
        for (SafeDistance distance : ground.coupled() && ground.points() == null
                ? SafeDistance.relative(rules, ours.path(), ours.unit(), theirs.path(), theirs.unit())
                : List.of(absolute)) {
            demands(ground, distance, follower, leader, demand);
        }
    }

    private static void demands(Meeting.Ground ground, SafeDistance distance, Leg follower, Leg leader, Demand demand) {
        // What the leader has cleared for good, by each of its samples.
        double[] clearedM = new double[leader.samples + 1];
        for (int sample = leader.samples; sample >= 0; sample--) {
            double atS = leader.sampleS(sample);
            clearedM[sample] = Math.min(
                    distance.clearedM().applyAsDouble(leader.motion.positionM(atS), leader.motion.speedMps(atS))
                            - ground.shiftM(),
                    sample == leader.samples ? Double.POSITIVE_INFINITY : clearedM[sample + 1]);
        }
        PointsPlan points = ground.points() == null ? null : ground.points().points();
        double enterM = points == null ? ground.fromM() : ground.toM() - points.getClearanceM();
        for (int sample = 0; sample <= follower.samples; sample++) {
            double atS = follower.sampleS(sample);
            double earlierS = follower.sampleS(Math.max(0, sample - 1));
            double reachM =
                    distance.reachM().applyAsDouble(follower.motion.positionM(atS), follower.motion.speedMps(atS));
            double neededM = points == null ? Math.min(reachM, ground.toM()) : ground.toM() + points.getClearanceM();
            if (reachM > enterM
                    && follower.motion.positionM(earlierS) < ground.toM()
                    && neededM > clearedM[0]
                    && neededM <= clearedM[leader.samples]) {
                // Each of the two times is taken from the sample that asks for more.
                double clearS = leader.sampleS(StepProfile.indexAt(clearedM, Math.nextDown(neededM)) + 1);
                demand.add(
                        atS,
                        clearS + distance.ageS() + (points == null ? 0 : points.getMovingTimeS()) - earlierS,
                        points == null ? distance.rule() : "points");
            }
        }
    }

    @Override
    public List<Gate> gates(Meeting.Ground ground, Trip follower, Trip leader) {
        Problem.Train ours = follower.train();
        Unit ahead = leader.train().unit();
        SafeDistance distance = ground.coupled() && ground.points() == null
                ? SafeDistance.relative(
                                rules, ours.path(), ours.unit(), leader.train().path(), ahead)
                        .get(0)
                : SafeDistance.absolute(rules, ours.path(), ours.unit(), ahead);
        List<Gate> gates = new ArrayList<>();
        double behindM = ground.shiftM() + ahead.lengthM();
        if (ground.points() != null) {
            PointsPlan points = ground.points().points();
            gates.add(new Gate(
                    follower.soonestAtS(ground.toM() - points.getClearanceM()),
                    leader.soonestAtS(ground.toM() + points.getClearanceM() + behindM),
                    distance.ageS() + points.getMovingTimeS(),
                    "points"));
            return gates;
        }
        double marginM = SafeDistance.marginM(rules);
        // At each stop; a length before it, which is where the next train at that platform looks; and at the track's
        // end.
        DoubleStream.concat(
                        follower.legs().stream()
                                .flatMapToDouble(leg -> DoubleStream.of(
                                        leg.stage.toM(),
                                        leg.stage.toM() - ours.unit().lengthM())),
                        DoubleStream.of(ground.toM() - 2 * marginM))
                .filter(atM -> atM > follower.startM()
                        && atM <= follower.endM()
                        && atM + marginM > ground.fromM()
                        && atM + marginM < ground.toM())
                .filter(atM -> atM + marginM + behindM > leader.startM() && atM + marginM + behindM <= leader.endM())
                .forEach(atM -> gates.add(new Gate(
                        follower.soonestAtS(atM),
                        leader.soonestAtS(atM + marginM + behindM),
                        distance.ageS(),
                        atM == ground.toM() - 2 * marginM ? distance.rule() : "platform")));
        return gates;
    }
}
