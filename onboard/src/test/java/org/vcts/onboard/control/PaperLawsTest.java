package org.vcts.onboard.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vcts.onboard.law.Situation;

class PaperLawsTest {
    /** Ketphat's case: both brake at 0.5 m/s2, with a margin of 2,400 m and steps of 10 s. */
    private record Given(double gapM, double speedMps, double leaderSpeedMps, double leaderAccelMps2)
            implements Situation {
        @Override
        public double safeGapM() {
            return 0;
        }

        @Override
        public double maxAccelMps2() {
            return 0.4;
        }

        @Override
        public double brakeMps2() {
            return 0.5;
        }

        @Override
        public double leaderBrakeMps2() {
            return 0.5;
        }

        @Override
        public double marginM() {
            return 2400;
        }

        @Override
        public double stepS() {
            return 10;
        }

        @Override
        public double gapThresholdM() {
            return 600;
        }

        @Override
        public double speedThresholdMps() {
            return 0.3;
        }

        @Override
        public double mergeSpeedMps() {
            return 8;
        }
    }

    @Test
    void ketphatsFollowerStepsFrom68To63To60() {
        List<Double> speedsMps = new ArrayList<>(List.of(68.0));
        double gapM = 5000;
        double speedMps = 68;
        for (int step = 0; step < 100; step++) {
            double accelMps2 = new KetphatLaw().accelMps2(new Given(gapM, speedMps, 60, 0));
            gapM += (60 - speedMps - accelMps2 * 5) * 10;
            speedMps += accelMps2 * 10;
            if (accelMps2 != 0) {
                speedsMps.add(speedMps);
            }
        }
        assertThat(speedsMps).containsExactly(68.0, 63.0, 60.0);
        assertThat(gapM).as("the paper's convoys settle here").isBetween(3200.0, 3550.0);
    }

    /** At equal speeds of 60 m/s the least distance is 3,025 m. */
    @ParameterizedTest
    @CsvSource({"3100, 59, 0.1", "3026, 60, 0", "3300, 61, 0", "2800, 59, 0", "3025, 60, -0.5", "3100, 61, -0.1"})
    void ketphatsSixStates(double gapM, double speedMps, double accelMps2) {
        assertThat(new KetphatLaw().accelMps2(new Given(gapM, speedMps, 60, 0))).isCloseTo(accelMps2, within(1e-12));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "runs up from afar, 4000, 60, 0.4",
        "meets the leader's speed, 3050, 65, -0.3",
        "copies when coupled, 2500, 60.2, 0.2",
        "brakes past its authority, 2390, 60, -0.5",
        "then waits for the gap, 2390, 59, 0"
    })
    void quagliettasFollower(String behaviour, double gapM, double speedMps, double accelMps2) {
        assertThat(new QuagliettaLaw().accelMps2(new Given(gapM, speedMps, 60, 0.2)))
                .isCloseTo(accelMps2, within(1e-12));
    }
}
