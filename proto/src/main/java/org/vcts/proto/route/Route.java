package org.vcts.proto.route;

import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.TrackPosition;

/** A way through the network. It maps a track and an offset to one distance along the way, and back. */
public final class Route {
    private final int[] tracks;
    private final double[] startsM;
    private final double lengthM;
    private final boolean closed;

    public Route(RoutePlan plan) {
        if (plan.getLegsCount() == 0) {
            throw new IllegalArgumentException("a route needs at least one track");
        }
        tracks = new int[plan.getLegsCount()];
        startsM = new double[tracks.length];
        double reachedM = 0;
        for (int leg = 0; leg < tracks.length; leg++) {
            tracks[leg] = plan.getLegs(leg).getTrack();
            startsM[leg] = reachedM;
            reachedM += plan.getLegs(leg).getLengthM();
        }
        lengthM = reachedM;
        closed = plan.getClosed();
    }

    /** An open route runs on before its first track and after its last; a closed one goes round. */
    public TrackPosition positionAt(double distanceM) {
        double inLapM = closed ? distanceM - Math.floor(distanceM / lengthM) * lengthM : distanceM;
        int leg = StepProfile.indexAt(startsM, inLapM);
        return TrackPosition.newBuilder()
                .setTrack(tracks[leg])
                .setOffsetM(inLapM - startsM[leg])
                .build();
    }

    /**
     * The distance along the route, or NaN for a position off it. Where the route passes the position more than once,
     * the pass nearest to {@code nearM} is meant.
     */
    public double distanceOf(TrackPosition position, double nearM) {
        double bestM = Double.NaN;
        for (int leg = 0; leg < tracks.length; leg++) {
            if (tracks[leg] != position.getTrack()) {
                continue;
            }
            double distanceM = startsM[leg] + position.getOffsetM();
            if (closed) {
                distanceM += Math.rint((nearM - distanceM) / lengthM) * lengthM;
            }
            if (Double.isNaN(bestM) || Math.abs(distanceM - nearM) < Math.abs(bestM - nearM)) {
                bestM = distanceM;
            }
        }
        return bestM;
    }
}
