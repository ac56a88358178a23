package org.vcts.rig.scenario;

import java.util.List;
import org.vcts.plant.dynamics.Track;

/** A way from position 0, for an ideal run. */
public record Line(double lengthM, Track track, List<Stop> stops) {}
