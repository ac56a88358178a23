package org.vcts.trackside.planning;

/**
 * From one stand to the next.
 *
 * @param stops false if the train runs on at its end
 * @param inService false for drawing up to the origin, and for making room at the terminus
 */
record Stage(Unit unit, Problem.Path path, double fromM, double toM, boolean stops, boolean inService) {}
