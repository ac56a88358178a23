package org.vcts.proto.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class StepProfileTest {
    private final StepProfile profile = new StepProfile(new double[] {0, 100, 300}, new double[] {4, -2, 6});

    @Test
    void meanAndLeastSpanStepsAndRunOnPastTheEnds() {
        assertThat(profile.mean(-100, 200)).isCloseTo(2, within(1e-12));
        assertThat(profile.least(-50, 99)).isEqualTo(4);
        assertThat(profile.least(50, 100)).isEqualTo(-2);
        assertThat(profile.least(300, 1e6)).isEqualTo(6);
    }

    @Test
    void aSliceSurvivesTheWire() {
        StepProfile slice = StepProfile.fromWire(profile.toWire(150, 400), 150);
        assertThat(slice.size()).isEqualTo(2);
        assertThat(slice.mean(150, 400)).isEqualTo(profile.mean(150, 400));
    }

    @Test
    void addsProfilesWithDifferentSteps() {
        StepProfile sum = profile.plus(new StepProfile(new double[] {0, 200}, new double[] {1, 10}));
        assertThat(DoubleStream.of(50, 150, 250, 350).map(sum::valueAt)).containsExactly(5.0, -1.0, 8.0, 16.0);
    }

    @Test
    void refusesDisorderAndNaN() {
        assertThatThrownBy(() -> new StepProfile(new double[] {1, 1}, new double[] {0, 0}))
                .hasMessageContaining("step 1");
        assertThatThrownBy(() -> StepProfile.constant(Double.NaN)).hasMessageContaining("step 0");
    }
}
