package org.vcts.rig.scenario;

/** Where the front of a train, or of its convoy, is to stand. */
public record Stop(String name, double atM, double dwellS) {}
