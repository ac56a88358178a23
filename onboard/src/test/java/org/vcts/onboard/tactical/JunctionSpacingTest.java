package org.vcts.onboard.tactical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The worked examples of Ketphat, Whiteing and Liu. */
class JunctionSpacingTest {
    @Test
    void theGapAtADivergingJunction() {
        assertThat(JunctionSpacing.divergingGapM(30, 0.5, 2400, 12, 100)).isEqualTo(3760);
    }

    @Test
    void theLengthOfTheSplittingZone() {
        assertThat(JunctionSpacing.splittingLengthM(60, 50, 0.5, 800)).isEqualTo(5400);
    }

    @Test
    void aSmallGapIsGainedBeforeTheSplittingSpeedIsReachedAndNoneNeedsNoZone() {
        assertThat(JunctionSpacing.splittingLengthM(60, 50, 0.5, 25)).isEqualTo(600);
        assertThat(JunctionSpacing.splittingLengthM(60, 50, 0.5, -10)).isZero();
    }

    @Test
    void theArrivingSpeedInvertsTheGap() {
        assertThat(JunctionSpacing.arrivingSpeedMps(3760 - 2400 - 100, 0.5, 12)).isCloseTo(30, within(1e-12));
    }
}
