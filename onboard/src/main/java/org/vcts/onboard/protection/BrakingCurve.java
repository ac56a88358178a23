package org.vcts.onboard.protection;

import org.vcts.onboard.model.Choice;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;

/**
 * A bound on the distance that a braking train covers, against time: pieces of constant acceleration, then rest. It
 * holds for a start anywhere in the position interval that it was drawn for. An instance is redrawn in place.
 */
public final class BrakingCurve {
    /** Each piece takes the worst of its stretch. There are enough that this wastes about this share of the distance. */
    private static final double WASTE = 0.002;

    private static final int PLANNED_PIECES = 16;
    /** Room for a descent that makes the stop much longer than was first guessed. */
    private static final int MAX_PIECES = 16 * PLANNED_PIECES;

    private final double[] startS = new double[MAX_PIECES + 1];
    private final double[] startM = new double[MAX_PIECES + 1];
    private final double[] speedMps = new double[MAX_PIECES + 1];
    private final double[] accelMps2 = new double[MAX_PIECES + 1];
    /** The piece being drawn; in the end, the one at rest. */
    private int last;

    private boolean stops;

    /**
     * Draws the furthest that a train can go: traction through the reaction time, then the guaranteed brake, with the
     * least help from gradient, adhesion and resistance.
     */
    public void drawLatest(
            TrainOnLine train,
            double minFrontM,
            double maxFrontM,
            double maxSpeedMps,
            double tractionMps2,
            double reactionS) {
        Vehicle vehicle = train.vehicle();
        begin(maxSpeedMps);
        double steepestMps2 =
                Choice.min(0, train.leastGravityMps2(minFrontM, train.line().endM()));
        double reachM = (maxSpeedMps + (tractionMps2 - steepestMps2) * reactionS / 2) * reactionS;
        double pushMps2 = tractionMps2
                - train.leastGravityMps2(minFrontM, maxFrontM + reachM)
                - vehicle.leastResistanceMps2(maxSpeedMps);
        append(Choice.max(0, pushMps2), reactionS);

        double pieceM = pieceLengthM(train, vehicle.guaranteedBrakeMps2(), minFrontM + startM[last]);
        while (speedMps[last] > 0 && last < MAX_PIECES) {
            double fromM = minFrontM + startM[last];
            double toM = maxFrontM + startM[last] + pieceM;
            double brakeMps2 = Choice.min(vehicle.guaranteedBrakeMps2(), train.leastGripMps2(fromM, toM))
                    + train.leastGravityMps2(fromM, toM);
            double slowestMps = speedAfter(brakeMps2 + vehicle.leastResistanceMps2(speedMps[last]), pieceM);
            brakeOver(brakeMps2 + vehicle.leastResistanceMps2(Choice.min(slowestMps, speedMps[last])), pieceM);
        }
        stops = speedMps[last] == 0 && Double.isFinite(startM[last] + minFrontM + maxFrontM);
        end();
    }

    /** Draws the least that a train must go: its hardest braking from the first instant, with the most help. */
    public void drawEarliest(TrainOnLine train, double minFrontM, double maxFrontM, double minSpeedMps) {
        Vehicle vehicle = train.vehicle();
        begin(minSpeedMps);
        double plannedM = pieceLengthM(train, vehicle.maxBrakeMps2(), minFrontM);
        // Beyond the known line there may be any hill, so the train is taken to stop dead there.
        double knownM = train.line().endM() - maxFrontM;
        while (speedMps[last] > 0 && last < MAX_PIECES && knownM > 0) {
            double pieceM = Choice.min(plannedM, knownM);
            knownM -= pieceM;
            double gravityMps2 = train.greatestGravityMps2(minFrontM + startM[last], maxFrontM + startM[last] + pieceM);
            double decelMps2 = vehicle.maxBrakeMps2() + gravityMps2 + vehicle.greatestResistanceMps2(speedMps[last]);
            brakeOver(Choice.max(0, decelMps2), pieceM);
        }
        stops = true;
        end();
    }

    /** Infinite if the train is not shown to stop. */
    public double stopM() {
        return stops ? startM[last] : Double.POSITIVE_INFINITY;
    }

    /** The highest speed at or after the given distance. */
    double topSpeedFromMps(double distanceM) {
        double topSquared = 0;
        for (int piece = last - 1; piece >= 0 && startM[piece + 1] >= distanceM; piece--) {
            double intoM = Choice.max(0, distanceM - startM[piece]);
            double squared = speedMps[piece] * speedMps[piece] + 2 * accelMps2[piece] * intoM;
            topSquared = Choice.max(topSquared, squared);
        }
        return Math.sqrt(topSquared);
    }

    /** The piece in force at the time, searching on from a piece that is not later. */
    int pieceAt(double timeS, int fromPiece) {
        int piece = fromPiece;
        while (piece < last && startS[piece + 1] <= timeS) {
            piece++;
        }
        return piece;
    }

    double endOfS(int piece) {
        return piece < last ? startS[piece + 1] : Double.POSITIVE_INFINITY;
    }

    double distanceM(int piece, double timeS) {
        double intoS = timeS - startS[piece];
        return startM[piece] + (speedMps[piece] + accelMps2[piece] * intoS / 2) * intoS;
    }

    double speedMps(int piece, double timeS) {
        return speedMps[piece] + accelMps2[piece] * (timeS - startS[piece]);
    }

    double accelMps2(int piece) {
        return accelMps2[piece];
    }

    private void begin(double startSpeedMps) {
        last = 0;
        speedMps[0] = startSpeedMps;
    }

    private void end() {
        speedMps[last] = 0;
        accelMps2[last] = 0;
    }

    private double pieceLengthM(TrainOnLine train, double brakeMps2, double fromM) {
        double levelM = speedMps[last] * speedMps[last] / (2 * brakeMps2);
        double unevenMps2 = train.unevennessMps2(brakeMps2, fromM, fromM + 2 * levelM, speedMps[last]);
        // A fraction of a piece counts, so that the bound has no steps in it.
        return levelM / Choice.min(PLANNED_PIECES, 1 + unevenMps2 / (2 * WASTE * brakeMps2));
    }

    private double speedAfter(double decelMps2, double distanceM) {
        return Math.sqrt(Choice.max(0, speedMps[last] * speedMps[last] - 2 * decelMps2 * distanceM));
    }

    private void brakeOver(double decelMps2, double distanceM) {
        double endSpeedMps = speedAfter(decelMps2, distanceM);
        append(
                -decelMps2,
                endSpeedMps > 0 ? 2 * distanceM / (speedMps[last] + endSpeedMps) : speedMps[last] / decelMps2);
        speedMps[last] = endSpeedMps;
    }

    private void append(double pieceAccelMps2, double durationS) {
        accelMps2[last] = pieceAccelMps2;
        startS[last + 1] = startS[last] + durationS;
        startM[last + 1] = distanceM(last, startS[last + 1]);
        speedMps[last + 1] = speedMps(last, startS[last + 1]);
        last++;
    }
}
