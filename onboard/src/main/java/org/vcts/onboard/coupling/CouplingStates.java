package org.vcts.onboard.coupling;

import org.vcts.proto.wire.CouplingState;

/** The five states of a follower (Quaglietta and Goverde 2019), and every move between them. */
public final class CouplingStates {
    /** The standing of the coupling, from worst to best. Only the first that applies counts. */
    public enum Finding {
        /** No coupling is committed to. */
        UNCOUPLED,
        /** The unit has been told to leave, or its route parts from the leader's. */
        LEAVING,
        /** The leader's reports have stopped, or it has asked to end the coupling. */
        BROKEN,
        /** The gap is beyond its threshold, and growing. */
        FALLING_BEHIND,
        /** Gap or speed is outside its threshold, or the convoy's authority has yet to come. */
        APART,
        /** Gap and speed are within their thresholds. */
        TOGETHER
    }

    private CouplingStates() {}

    public static CouplingState next(CouplingState state, Finding finding) {
        boolean wasTogether = state == CouplingState.COUPLING_STATE_COUPLED;
        boolean wasDrifting = state == CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING;
        return switch (finding) {
            case UNCOUPLED -> CouplingState.COUPLING_STATE_MOVING_BLOCK;
            case LEAVING -> CouplingState.COUPLING_STATE_DECOUPLING;
            case BROKEN -> CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING;
            case FALLING_BEHIND ->
                wasTogether || wasDrifting
                        ? CouplingState.COUPLING_STATE_UNINTENDED_DECOUPLING
                        : CouplingState.COUPLING_STATE_COUPLING;
            // Speeds differ for a while whenever the leader changes its own, which is no reason to leave the state.
            case APART -> wasTogether ? CouplingState.COUPLING_STATE_COUPLED : CouplingState.COUPLING_STATE_COUPLING;
            case TOGETHER ->
                wasTogether || state == CouplingState.COUPLING_STATE_COUPLING
                        ? CouplingState.COUPLING_STATE_COUPLED
                        : CouplingState.COUPLING_STATE_COUPLING;
        };
    }
}
