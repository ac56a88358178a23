package org.vcts.onboard.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChoiceTest {
    /** Protection counts on NaN getting through. Boxed doubles are compared by their bits. */
    @Test
    void agreesWithMathToTheBit() {
        double[] values = {Double.NaN, Double.NEGATIVE_INFINITY, -1, -0.0, 0.0, 2, Double.POSITIVE_INFINITY};
        for (double first : values) {
            for (double second : values) {
                assertThat((Object) Choice.min(first, second)).isEqualTo(Math.min(first, second));
                assertThat((Object) Choice.max(first, second)).isEqualTo(Math.max(first, second));
            }
        }
    }
}
