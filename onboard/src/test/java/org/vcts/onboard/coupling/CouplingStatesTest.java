package org.vcts.onboard.coupling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.proto.wire.CouplingState;

class CouplingStatesTest {
    private static CouplingState state(String name) {
        return CouplingState.valueOf("COUPLING_STATE_" + name);
    }

    @ParameterizedTest
    @CsvSource({
        // from, then the next state when falling behind, apart and together
        "MOVING_BLOCK, COUPLING, COUPLING, COUPLING",
        "COUPLING, COUPLING, COUPLING, COUPLED",
        "COUPLED, UNINTENDED_DECOUPLING, COUPLED, COUPLED",
        "UNINTENDED_DECOUPLING, UNINTENDED_DECOUPLING, COUPLING, COUPLING",
        "DECOUPLING, COUPLING, COUPLING, COUPLING"
    })
    void everyMove(String from, String fallingBehind, String apart, String together) {
        assertThat(Stream.of(CouplingStates.Finding.values()).map(finding -> CouplingStates.next(state(from), finding)))
                .containsExactly(
                        state("MOVING_BLOCK"),
                        state("DECOUPLING"),
                        state("UNINTENDED_DECOUPLING"),
                        state(fallingBehind),
                        state(apart),
                        state(together));
    }
}
