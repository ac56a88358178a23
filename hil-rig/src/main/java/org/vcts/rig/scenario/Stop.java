package org.vcts.rig.scenario;

/**
 * Where the front of a train, or of its convoy, is to stand.
 *
 * @param platformM how far the platform reaches back from there; infinite if that is not given
 * @param departS the train leaves no earlier
 * @param arriveS when it is due; NaN if at no time
 * @param shortM how far before the station's mark this train's own place lies
 */
public record Stop(
        String name, double atM, double dwellS, double platformM, double departS, double arriveS, double shortM) {
    Stop(String name, double atM, double dwellS, double platformM) {
        this(name, atM, dwellS, platformM, 0, Double.NaN, 0);
    }

    Stop movedTo(double newAtM) {
        return new Stop(name, newAtM, dwellS, platformM, departS, arriveS, shortM);
    }
}
