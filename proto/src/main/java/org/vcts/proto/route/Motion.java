package org.vcts.proto.route;

import java.util.List;
import org.vcts.proto.wire.MotionPlan;

/** Where a train is planned to be at each time. Between two points its position is the cubic that has both speeds. */
public final class Motion {
    private static final int HALVINGS = 40;

    private final double[] timesS;
    private final double[] positionsM;
    private final double[] speedsMps;

    /** Throws {@link IllegalArgumentException} unless there are two points, all is finite, time ascends and nothing reverses. */
    public Motion(double[] timesS, double[] positionsM, double[] speedsMps) {
        if (timesS.length < 2 || positionsM.length != timesS.length || speedsMps.length != timesS.length) {
            throw new IllegalArgumentException(
                    "a plan needs at least two points, each with a time, a position and a speed");
        }
        for (int point = 0; point < timesS.length; point++) {
            boolean onward =
                    point == 0 || (timesS[point] > timesS[point - 1] && positionsM[point] >= positionsM[point - 1]);
            if (!onward
                    || speedsMps[point] < 0
                    || !Double.isFinite(timesS[point] + positionsM[point] + speedsMps[point])) {
                throw new IllegalArgumentException("point " + point + " of a plan goes backwards or is not finite");
            }
        }
        this.timesS = timesS.clone();
        this.positionsM = positionsM.clone();
        this.speedsMps = speedsMps.clone();
    }

    public static Motion fromWire(MotionPlan plan) {
        return new Motion(
                unboxed(plan.getTimeSList()), unboxed(plan.getPositionMList()), unboxed(plan.getSpeedMpsList()));
    }

    public MotionPlan toWire() {
        return toWire(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, timesS.length);
    }

    /** The points that cover the stretch, or the first so many of them. */
    public MotionPlan toWire(double fromM, double toM, int mostPoints) {
        int first = Math.min(StepProfile.indexAt(positionsM, fromM), timesS.length - 2);
        int last =
                Math.min(Math.min(StepProfile.indexAt(positionsM, toM) + 1, timesS.length - 1), first + mostPoints - 1);
        MotionPlan.Builder plan = MotionPlan.newBuilder();
        for (int point = first; point <= Math.max(last, first + 1); point++) {
            plan.addTimeS(timesS[point]).addPositionM(positionsM[point]).addSpeedMps(speedsMps[point]);
        }
        return plan.build();
    }

    public double startS() {
        return timesS[0];
    }

    public double endS() {
        return timesS[timesS.length - 1];
    }

    public double startM() {
        return positionsM[0];
    }

    public double endM() {
        return positionsM[timesS.length - 1];
    }

    /** False before the plan, after it, and while it stands. */
    public boolean movesAt(double timeS) {
        int piece = pieceAt(timeS);
        return timeS >= startS() && timeS < endS() && positionsM[piece + 1] > positionsM[piece];
    }

    /** Outside the plan, these three give the values at its nearer end. */
    public double positionM(double timeS) {
        int piece = pieceAt(timeS);
        double intoS = intoS(piece, timeS);
        return positionsM[piece]
                + intoS * (speedsMps[piece] + intoS * (startMps2(piece) / 2 + intoS * jerkMps3(piece) / 6));
    }

    public double speedMps(double timeS) {
        int piece = pieceAt(timeS);
        double intoS = intoS(piece, timeS);
        return Math.max(0, speedsMps[piece] + intoS * (startMps2(piece) + intoS * jerkMps3(piece) / 2));
    }

    public double accelMps2(double timeS) {
        int piece = pieceAt(timeS);
        return startMps2(piece) + intoS(piece, timeS) * jerkMps3(piece);
    }

    /** When the front first gets to the position. */
    public double reachesS(double positionM) {
        int point = StepProfile.indexAt(positionsM, Math.nextDown(positionM));
        return positionM <= startM() ? startS() : positionM > endM() ? endS() : passesS(point, positionM);
    }

    /** When it is there for the last time. */
    public double leavesS(double positionM) {
        return positionM < startM()
                ? startS()
                : positionM >= endM() ? endS() : passesS(StepProfile.indexAt(positionsM, positionM), positionM);
    }

    private double passesS(int piece, double positionM) {
        double earlyS = timesS[piece];
        double lateS = timesS[piece + 1];
        if (positionM == positionsM[piece] || positionM == positionsM[piece + 1]) {
            return positionM == positionsM[piece] ? earlyS : lateS;
        }
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middleS = (earlyS + lateS) / 2;
            if (positionM(middleS) < positionM) {
                earlyS = middleS;
            } else {
                lateS = middleS;
            }
        }
        return lateS;
    }

    private int pieceAt(double timeS) {
        return Math.min(StepProfile.indexAt(timesS, timeS), timesS.length - 2);
    }

    private double intoS(int piece, double timeS) {
        return Math.max(0, Math.min(timeS, timesS[piece + 1]) - timesS[piece]);
    }

    private double startMps2(int piece) {
        double spanS = timesS[piece + 1] - timesS[piece];
        return (6 * (positionsM[piece + 1] - positionsM[piece]) / spanS
                        - 4 * speedsMps[piece]
                        - 2 * speedsMps[piece + 1])
                / spanS;
    }

    private double jerkMps3(int piece) {
        double spanS = timesS[piece + 1] - timesS[piece];
        return 6
                * (speedsMps[piece] + speedsMps[piece + 1] - 2 * (positionsM[piece + 1] - positionsM[piece]) / spanS)
                / (spanS * spanS);
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
