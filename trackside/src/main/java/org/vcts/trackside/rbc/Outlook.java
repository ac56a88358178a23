package org.vcts.trackside.rbc;

import org.jspecify.annotations.Nullable;
import org.vcts.trackside.interlocking.Passage;

/**
 * What lies ahead of a train, along its route.
 *
 * @param clearToM clear of every other train
 * @param convoyClearToM clear of all but its convoy; the same as {@code clearToM} for a train that is not coupled
 * @param ahead the train directly ahead, if that is what ends {@code clearToM}
 * @param aheadLeg the leg of that train's route on which the two meet
 * @param shiftM added to a distance along that train's route, gives the distance along ours
 * @param waitsForTrain node id of the train that keeps the authority from growing, or 0
 * @param waitsAt the points at which the authority ends
 */
record Outlook(
        double clearToM,
        double convoyClearToM,
        @Nullable TrainRecord ahead,
        int aheadLeg,
        double shiftM,
        boolean coupled,
        int waitsForTrain,
        @Nullable Passage waitsAt) {
    static final Outlook NONE = alone(Double.NEGATIVE_INFINITY, 0, null);

    static Outlook alone(double clearToM, int waitsForTrain, @Nullable Passage waitsAt) {
        return new Outlook(clearToM, clearToM, null, 0, 0, false, waitsForTrain, waitsAt);
    }

    boolean leads(TrainRecord leader) {
        return coupled && leader.equals(ahead);
    }
}
