package org.vcts.proto.link;

import java.util.Locale;

/** Why a datagram was dropped. */
public enum Refusal {
    /** Too short, too long, or of a kind that this end does not take. */
    MALFORMED,
    WRONG_VERSION,
    /** Meant for another node, or from a node with which no key is shared. */
    MISADDRESSED,
    /** Corrupted, forged or sealed with another key. */
    BAD_SIGNATURE,
    WRONG_SESSION,
    /** A duplicate, or overtaken by a newer datagram. */
    OUT_OF_SEQUENCE,
    TOO_OLD,
    /** Authentic, but its content does not parse or makes no sense. */
    BAD_CONTENT;

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
