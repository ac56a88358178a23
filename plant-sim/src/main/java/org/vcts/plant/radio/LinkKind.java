package org.vcts.plant.radio;

/** The two radio links. */
public enum LinkKind {
    /** Train to train. */
    T2T,
    /** Train to ground, both ways. */
    T2G
}
