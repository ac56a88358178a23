package org.vcts.trackside.planning;

import java.util.List;

/** One train's legs, with the least time that it stands after each. */
record Trip(Problem.Train train, List<Leg> legs, double smoothingS) {
    int firstInService() {
        return legs.get(0).stage.inService() ? 0 : 1;
    }

    int lastInService() {
        return firstInService() + train.calls().size() - 2;
    }

    double startM() {
        return legs.get(0).stage.fromM();
    }

    double endM() {
        return legs.get(legs.size() - 1).stage.toM();
    }

    /** From the start of this leg to the earliest start of the next. */
    double spanS(int leg) {
        return legs.get(leg).durationS()
                + train.calls().get(leg + 1 - firstInService()).dwellS()
                + smoothingS;
    }

    /** The start of a leg, counted from that of the first, if the train is never held. */
    double soonestS(int leg) {
        double sumS = 0;
        for (int before = 0; before < leg; before++) {
            sumS += spanS(before);
        }
        return sumS;
    }

    /** Likewise when it first reaches a position. */
    double soonestAtS(double positionM) {
        int leg = 0;
        while (leg + 1 < legs.size() && legs.get(leg).stage.toM() < positionM) {
            leg++;
        }
        return soonestS(leg) + legs.get(leg).motion.reachesS(positionM);
    }

    /** From the origin to the terminus, with the least dwells. */
    double runningS() {
        return soonestS(lastInService()) + legs.get(lastInService()).durationS() - soonestS(firstInService());
    }
}
