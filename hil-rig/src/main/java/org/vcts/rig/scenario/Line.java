package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.plant.dynamics.Track;

/**
 * One track with what stands along it.
 *
 * @param lengthM as written
 * @param scale 87 for a 1:87 model
 */
public record Line(double lengthM, Track track, List<Stop> stops, double baliseSpacingM, double scale) {}
