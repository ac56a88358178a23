package org.vcts.onboard.protection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.LeaderBounds;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.route.StepProfile;

/** Protection against brute-force integration, over random trains, lines, speeds, errors and silences. */
class ProtectionPropertyTest {
    private static final double GAP_M = 2;
    private static final double CYCLE_S = 0.02;
    private static final double TIMEOUT_S = 0.1;
    private static final double POSITION_ERROR_M = 1;
    private static final double FRONT_M = 1000;

    /** The follower is placed at the very closest that protection lets it go on, with the truth at its worst. */
    @Property(tries = 1500, seed = "20260101", shrinking = ShrinkingMode.OFF)
    void whatProtectionAllowsNeverComesCloserThanTheStandstillGap(@ForAll long seed) {
        Encounter encounter = new Encounter(new Random(seed), false);
        assertThat(encounter.leastTrueGapM(encounter.closestAllowedRearM())).isGreaterThanOrEqualTo(GAP_M - 1e-3);
    }

    /** A protection that always brakes would pass the test above. */
    @Property(tries = 500, seed = "20260102", shrinking = ShrinkingMode.OFF)
    void onAnEvenLineProtectionWastesAlmostNothing(@ForAll long seed) {
        Encounter encounter = new Encounter(new Random(seed), true);
        // Where the closest approach comes early, the time-out also counts as doubt about the age of the sample.
        double allowedM = 0.05 + encounter.followerMps * TIMEOUT_S + encounter.leaderMps * (TIMEOUT_S + 0.01);
        assertThat(encounter.leastTrueGapM(encounter.closestAllowedRearM())).isBetween(GAP_M - 1e-3, GAP_M + allowedM);
    }

    private static final class Encounter {
        final LineProfile line;
        final Vehicle follower;
        final Vehicle leader;
        final double followerMps;
        final double leaderMps;
        final double tractionMps2;
        final double silenceS;

        Encounter(Random random, boolean even) {
            line = new LineProfile(
                    StepProfile.constant(200),
                    StepProfile.constant(200),
                    steps(random, even ? 1 : 100, () -> random.nextDouble(-0.035, even ? 0 : 0.035)),
                    steps(
                            random,
                            even ? 1 : 20,
                            () -> even || random.nextBoolean() ? 0.4 : random.nextDouble(0.06, 0.15)),
                    1e6);
            follower = vehicle(random, even);
            leader = vehicle(random, even);
            followerMps = random.nextDouble(0, 60);
            leaderMps = Math.max(0, followerMps + random.nextDouble(-15, 5));
            tractionMps2 = random.nextBoolean() ? 0 : random.nextDouble();
            silenceS = random.nextBoolean() ? 0 : random.nextDouble(0, 3);
        }

        double closestAllowedRearM() {
            double refusedM = FRONT_M - 1000;
            double allowedM = FRONT_M + 50_000;
            assertThat(allows(refusedM)).isFalse();
            assertThat(allows(allowedM)).isTrue();
            while (allowedM - refusedM > 1e-4) {
                double middleM = (allowedM + refusedM) / 2;
                if (allows(middleM)) {
                    allowedM = middleM;
                } else {
                    refusedM = middleM;
                }
            }
            return allowedM;
        }

        /** The leader brakes fully from its report on; the follower pulls until its actuator times out. */
        double leastTrueGapM(double reportedRearM) {
            BruteForceTrain ahead = new BruteForceTrain(
                    leader, line, 1 + leader.resistanceError(), reportedRearM + leader.lengthM(), leaderMps);
            BruteForceTrain behind =
                    new BruteForceTrain(follower, line, 1 - follower.resistanceError(), FRONT_M, followerMps);
            for (double timeS = 0; timeS < silenceS; timeS += BruteForceTrain.STEP_S) {
                ahead.step(0, leader.maxBrakeMps2(), false);
            }
            double actsAtS = TIMEOUT_S + follower.brakeDelayS() - follower.brakeLagS();
            double leastM = Double.POSITIVE_INFINITY;
            for (double timeS = BruteForceTrain.STEP_S / 2;
                    behind.speedMps > 0 || timeS < 10;
                    timeS += BruteForceTrain.STEP_S) {
                leastM = Math.min(leastM, ahead.frontM - leader.lengthM() - behind.frontM);
                double applied = timeS < actsAtS ? 0 : 1 - Math.exp((actsAtS - timeS) / follower.brakeLagS());
                ahead.step(0, leader.maxBrakeMps2(), false);
                behind.step((1 - applied) * tractionMps2, applied * follower.guaranteedBrakeMps2(), true);
            }
            return Math.min(leastM, ahead.frontM - leader.lengthM() - behind.frontM);
        }

        private boolean allows(double rearM) {
            LeaderEnvelope envelope = new LeaderEnvelope(1, 0, TIMEOUT_S);
            envelope.takeReport(
                    new LeaderBounds(rearM, rearM + 2 * POSITION_ERROR_M, leaderMps, leaderMps + 1, 0, 0),
                    new TrainOnLine(leader, line));
            StateBounds state = new StateBounds();
            state.valid = true;
            state.minFrontM = FRONT_M - 2 * POSITION_ERROR_M;
            state.maxFrontM = FRONT_M;
            state.maxSpeedMps = followerMps;
            Demand demand = new Demand();
            demand.hold = false;
            demand.forceMps2 = tractionMps2;
            new Protection(follower, envelope, GAP_M, CYCLE_S, TIMEOUT_S)
                    .supervise(
                            Nanos.of(silenceS), state, new Authority(0, 1e6, new TrainOnLine(follower, line)), demand);
            return !demand.emergency && demand.forceMps2 == tractionMps2;
        }

        private static Vehicle vehicle(Random random, boolean plain) {
            double brakeMps2 = random.nextDouble(0.5, 2);
            double delayS = Math.rint(random.nextDouble(100, 3000)) / 1000;
            double drag = plain ? 0 : random.nextDouble();
            return new Vehicle(
                    random.nextDouble(20, 400),
                    70,
                    9,
                    1,
                    0.8 * brakeMps2,
                    brakeMps2,
                    brakeMps2 * random.nextDouble(1, 1.4),
                    delayS,
                    plain ? 0 : delayS * random.nextDouble(0, 0.5),
                    0.02 * drag,
                    0.0003 * drag,
                    0.00004 * drag,
                    0.2 * drag);
        }

        private static StepProfile steps(Random random, int count, DoubleSupplier value) {
            double[] fromM = DoubleStream.iterate(0, atM -> atM + random.nextDouble(20, 12_000.0 / count + 20))
                    .limit(count)
                    .toArray();
            return new StepProfile(
                    fromM, DoubleStream.generate(value).limit(count).toArray());
        }
    }
}
