package org.vcts.onboard.coupling;

/**
 * The follower's side of proposal, acceptance, commit and release. Each message carries this whole state, and a
 * proposal's number is never used twice, so no lost, repeated or overtaken message can mislead either side.
 *
 * @param proposal the coupling that is wanted; 0 for none
 * @param committed the leader has accepted it, so the unit may run on relative braking distance
 * @param released a coupling on which the unit will never rely again
 * @param inherits the unit has restarted, and until it stands may still be braking within an agreement that it has
 *     forgotten
 */
public record FollowerHandshake(long proposal, boolean committed, long released, boolean inherits) {
    public static final FollowerHandshake BOOTED = new FollowerHandshake(0, false, 0, true);

    public FollowerHandshake atStandstill() {
        return inherits ? new FollowerHandshake(proposal, committed, released, false) : this;
    }

    public boolean mayPropose() {
        return proposal == 0 && !inherits;
    }

    /** Takes a number that is not 0 and has never been used. */
    public FollowerHandshake propose(long fresh) {
        return mayPropose() ? new FollowerHandshake(fresh, false, released, false) : this;
    }

    /** The leader itself says which agreement it holds, or 0. */
    public FollowerHandshake hearLeader(long agreement) {
        return agreement != 0 && agreement == proposal
                ? new FollowerHandshake(proposal, true, released, false)
                : hearOf(agreement);
    }

    /** Somebody says that a leader holds this agreement. One that is not ours any more is released. */
    public FollowerHandshake hearOf(long agreement) {
        boolean stale = agreement != 0 && agreement != proposal && agreement != released && !inherits;
        return stale ? new FollowerHandshake(proposal, committed, agreement, false) : this;
    }

    /** Only for a unit whose own authority covers its braking distance, or that stands. */
    public FollowerHandshake release() {
        return proposal == 0 ? this : new FollowerHandshake(0, false, proposal, inherits);
    }

    /** The coupling on which the unit may rely; 0 for none. */
    public long reliesOn() {
        return committed ? proposal : 0;
    }
}
