package org.vcts.rig.scenario;

/**
 * Where the front of a train, or of its convoy, is to stand.
 *
 * @param platformM how far the platform reaches back from there; infinite if that is not given
 * @param departS the train leaves no earlier
 */
public record Stop(String name, double atM, double dwellS, double platformM, double departS) {
    Stop(String name, double atM, double dwellS, double platformM) {
        this(name, atM, dwellS, platformM, 0);
    }

    Stop movedTo(double newAtM) {
        return new Stop(name, newAtM, dwellS, platformM, departS);
    }
}
