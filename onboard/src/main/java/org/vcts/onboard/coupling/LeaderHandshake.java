package org.vcts.onboard.coupling;

/**
 * The leader's side of the handshake. It never ends an agreement by itself, not for silence and not by restarting: the
 * follower may be relying on it. So an acceptance is announced only once the brake unit has stored it.
 *
 * @param agreement the accepted proposal; 0 for none
 * @param follower node id of the unit that proposed it
 */
public record LeaderHandshake(long agreement, int follower, boolean stored, boolean committed) {
    public static final LeaderHandshake FREE = new LeaderHandshake(0, 0, false, false);

    /** After a restart, from what the brake unit kept. */
    public static LeaderHandshake restored(long agreement, int follower) {
        return agreement == 0 ? FREE : new LeaderHandshake(agreement, follower, true, false);
    }

    /** Takes a follower's message. */
    public LeaderHandshake hear(int from, long proposal, boolean commit, long released, boolean acceptable) {
        LeaderHandshake now = hearReleased(released);
        if (now.agreement == 0) {
            return proposal != 0 && acceptable ? new LeaderHandshake(proposal, from, false, false) : now;
        }
        return commit && proposal == agreement && !committed
                ? new LeaderHandshake(agreement, follower, stored, true)
                : now;
    }

    /** The follower has released this coupling; the word may come directly or through the RBC. */
    public LeaderHandshake hearReleased(long released) {
        return released == agreement ? FREE : this;
    }

    /** The brake unit holds this agreement. */
    public LeaderHandshake confirm(long latched) {
        return !stored && agreement != 0 && latched == agreement
                ? new LeaderHandshake(agreement, follower, true, committed)
                : this;
    }

    /** What the follower and the RBC are told; 0 for none. */
    public long announced() {
        return stored ? agreement : 0;
    }
}
