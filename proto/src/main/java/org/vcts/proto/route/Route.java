package org.vcts.proto.route;

import org.vcts.proto.wire.RoutePlan;
import org.vcts.proto.wire.TrackPosition;

/**
 * A way through the network. It maps a track and an offset to one distance along the way, and back. Legs are numbered
 * from 0; on a closed route the numbers run on through every lap, in both directions.
 */
public final class Route {
    /** A search along a closed route looks this share of a lap the wrong way, for errors of position. */
    private static final double OVERLOOK = 0.1;

    private final int[] tracks;
    private final double[] startsM;
    private final double lapM;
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
        lapM = reachedM;
        closed = plan.getClosed();
    }

    /** An open route runs on before its first track and after its last; a closed one goes round. */
    public int legAt(double distanceM) {
        int lap = closed ? (int) Math.floor(distanceM / lapM) : 0;
        return lap * tracks.length + StepProfile.indexAt(startsM, distanceM - lap * lapM);
    }

    public boolean hasLeg(int leg) {
        return closed || (leg >= 0 && leg < tracks.length);
    }

    public int trackOf(int leg) {
        return tracks[Math.floorMod(leg, tracks.length)];
    }

    /** For the leg after an open route's last, the end of the route. */
    public double startOfM(int leg) {
        return Math.floorDiv(leg, tracks.length) * lapM + startsM[Math.floorMod(leg, tracks.length)];
    }

    public TrackPosition positionAt(double distanceM) {
        int leg = legAt(distanceM);
        return TrackPosition.newBuilder()
                .setTrack(trackOf(leg))
                .setOffsetM(distanceM - startOfM(leg))
                .build();
    }

    /**
     * The distance along the route, or NaN for a position off it. Where the route passes the position more than once,
     * the pass nearest to {@code nearM} is meant.
     */
    public double distanceOf(TrackPosition position, double nearM) {
        return distanceOf(position.getTrack(), position.getOffsetM(), nearM);
    }

    public double distanceOf(int track, double offsetM, double nearM) {
        double bestM = Double.NaN;
        for (int leg = 0; leg < tracks.length; leg++) {
            if (tracks[leg] != track) {
                continue;
            }
            double distanceM = startsM[leg] + offsetM;
            if (closed) {
                distanceM += Math.rint((nearM - distanceM) / lapM) * lapM;
            }
            if (Double.isNaN(bestM) || Math.abs(distanceM - nearM) < Math.abs(bestM - nearM)) {
                bestM = distanceM;
            }
        }
        return bestM;
    }

    /** As {@link #distanceOf}, for a position known to lie ahead: on a closed route, up to most of a lap. */
    public double distanceAhead(TrackPosition position, double fromM) {
        return distanceOf(position, fromM + (0.5 - OVERLOOK) * lapM());
    }

    public double distanceBehind(TrackPosition position, double fromM) {
        return distanceOf(position, fromM - (0.5 - OVERLOOK) * lapM());
    }

    /** 0 for an open route. */
    public double lapM() {
        return closed ? lapM : 0;
    }
}
