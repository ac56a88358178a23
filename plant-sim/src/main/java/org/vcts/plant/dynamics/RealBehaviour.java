package org.vcts.plant.dynamics;

/**
 * What one train really does, which may differ from its data sheet.
 *
 * @param resistanceFactor real over declared running resistance
 */
public record RealBehaviour(double emergencyBrakeMps2, double brakeDelayS, double resistanceFactor) {}
