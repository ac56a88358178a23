package org.vcts.plant.radio;

import java.util.OptionalInt;

/** A time in which a link carries nothing: for one node's traffic, or with no node for all. */
public record Outage(LinkKind link, OptionalInt node, long fromNs, long untilNs) {
    /** A datagram that is in the air when the outage begins is lost too. */
    boolean swallows(LinkKind kind, int source, int destination, long sentNs, long arrivesNs) {
        boolean involved = node.isEmpty() || node.getAsInt() == source || node.getAsInt() == destination;
        return kind == link && involved && arrivesNs >= fromNs && sentNs < untilNs;
    }
}
