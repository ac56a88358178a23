package org.vcts.rig.scenario;

/**
 * Where the front of a train, or of its convoy, is to stand.
 *
 * @param platformM how far the platform reaches back from there; infinite if that is not given
 */
public record Stop(String name, double atM, double dwellS, double platformM) {
    Stop movedTo(double newAtM) {
        return new Stop(name, newAtM, dwellS, platformM);
    }
}
