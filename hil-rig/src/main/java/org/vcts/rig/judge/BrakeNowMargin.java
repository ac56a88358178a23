package org.vcts.rig.judge;

import org.vcts.plant.dynamics.Stock;
import org.vcts.plant.dynamics.Track;

/**
 * The least gap that would be left if the train ahead braked at its maximum at this instant. The train behind gains no
 * speed until it has heard of it, keeps its acceleration until its brake acts, and then brakes as it really can.
 */
final class BrakeNowMargin {
    private static final int STEPS = 24;

    private static final class Runner {
        final TrainTruth truth;
        double travelM;
        double speedMps;

        Runner(TrainTruth truth, double startMps) {
            this.truth = truth;
            speedMps = Math.max(0, startMps);
        }

        double decelMps2(double brakeMps2, double stepS) {
            Stock stock = truth.train.stock();
            Track track = truth.track;
            double midwayM = truth.headM + travelM + speedMps * stepS / 2;
            double midwayMps = Math.max(0, speedMps - brakeMps2 * stepS / 2);
            return Math.min(brakeMps2, stock.weightMps2() * track.adhesionUnder(stock, midwayM))
                    + track.gravityMps2(stock, midwayM)
                    + track.dragMps2(stock, midwayM, midwayMps, truth.real.resistanceFactor());
        }

        void move(double accelMps2, double stepS) {
            double movingS = speedMps + accelMps2 * stepS < 0 ? -speedMps / accelMps2 : stepS;
            travelM += (speedMps + accelMps2 * movingS / 2) * movingS;
            speedMps = movingS < stepS ? 0 : speedMps + accelMps2 * stepS;
        }

        void brake(double brakeMps2, double stepS) {
            if (speedMps > 0) {
                move(-decelMps2(Math.min(brakeMps2, truth.brakeLimitMps2), stepS), stepS);
            }
        }
    }

    private BrakeNowMargin() {}

    static double of(TrainTruth behind, TrainTruth ahead, double hearingS) {
        Runner follower = new Runner(behind, behind.speedMps);
        Runner leader = new Runner(ahead, ahead.rearSpeedMps);
        double leaderBrakeMps2 = Math.max(ahead.train.stock().maxBrakeMps2(), ahead.real.emergencyBrakeMps2());
        boolean ordered = !Double.isNaN(behind.emergencyForS);
        double delayS = Math.max(0, behind.real.brakeDelayS() - (ordered ? behind.emergencyForS : 0));
        double unawareS = ordered ? 0 : hearingS;
        follower.move(Math.min(0, behind.accelMps2), unawareS);
        follower.move(behind.accelMps2, delayS);
        leader.brake(leaderBrakeMps2, unawareS + delayS);
        double leastM = behind.gapM + Math.min(0, leader.travelM - follower.travelM);
        double stepS = follower.speedMps / behind.train.stock().guaranteedBrakeMps2() / STEPS;
        // A brake that cannot stop the train at all gives a large negative margin, not an endless loop.
        for (int step = 0; follower.speedMps > 0 && step < 10 * STEPS; step++) {
            double closingMps = follower.speedMps - leader.speedMps;
            double beforeM = behind.gapM + leader.travelM - follower.travelM;
            follower.brake(behind.real.emergencyBrakeMps2(), stepS);
            leader.brake(leaderBrakeMps2, stepS);
            double closingAfterMps = follower.speedMps - leader.speedMps;
            if (closingMps > 0 && closingAfterMps < 0) {
                leastM = Math.min(
                        leastM, beforeM - closingMps * closingMps / (closingMps - closingAfterMps) * stepS / 2);
            }
            leastM = Math.min(leastM, behind.gapM + leader.travelM - follower.travelM);
        }
        return leastM;
    }
}
