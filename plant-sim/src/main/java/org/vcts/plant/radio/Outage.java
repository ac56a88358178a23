package org.vcts.plant.radio;

import java.util.OptionalInt;

/** A time in which a link carries nothing from the source to the destination. An absent end stands for any node. */
public record Outage(LinkKind link, OptionalInt source, OptionalInt destination, long fromNs, long untilNs) {
    /** A datagram that is in the air when the outage begins is lost too. */
    boolean swallows(LinkKind kind, int sender, int receiver, long sentNs, long arrivesNs) {
        boolean involved = source.orElse(sender) == sender && destination.orElse(receiver) == receiver;
        return kind == link && involved && arrivesNs >= fromNs && sentNs < untilNs;
    }
}
