package org.vcts.rig.scenario;

import org.vcts.plant.dynamics.Stock;

/**
 * An entry under {@code stock}.
 *
 * @param compatibility only units with the same word couple
 * @param adjustableBrake its brakes can be limited, as a brake contract needs
 */
public record Fleet(String name, Stock stock, String compatibility, boolean adjustableBrake) {}
