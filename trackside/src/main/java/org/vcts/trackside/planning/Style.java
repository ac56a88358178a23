package org.vcts.trackside.planning;

/** A way of driving a stage slower than need be, which can shorten a headway. Both are shares of the stage's top speed. */
record Style(double cruise, double approach) {
    static final Style FASTEST = new Style(1, 1);
}
