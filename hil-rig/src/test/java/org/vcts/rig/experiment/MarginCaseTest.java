package org.vcts.rig.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginCaseTest {
    private static MarginCase figures(
            double speedMps, double brakeMps2, double leaderMps2, double delayS, double errorMps, double relativity) {
        return new MarginCase(speedMps, brakeMps2, leaderMps2, delayS, 1, errorMps, relativity, 2, 0);
    }

    /** The services of Schenker, Parise and Goikoetxea. */
    @ParameterizedTest
    @CsvSource({
        "0.75, 300, 3, 20, 7.7, 250.0, 475.3, 771.7, 887.5, 5166.8",
        "0.75, 140, 3, 15, 4.3, 116.7, 123.9, 274.1, 315.2, 1221.4",
        "1, 80, 1.5, 10, 3.1, 33.3, 38.3, 92.9, 106.8, 321.0",
        "0.25, 100, 8, 15, 3.5, 222.2, 216.0, 476.0, 547.5, 1913.1"
    })
    void givesTheReferenceBudget(
            double brakeMps2,
            double kmh,
            double delayS,
            double errorM,
            double errorKmh,
            double reactionM,
            double speedM,
            double togetherM,
            double allowedM,
            double abdM) {
        MarginCase service = new MarginCase(kmh / 3.6, brakeMps2, brakeMps2, delayS, errorM, errorKmh / 3.6, 1, 0, 0);
        MarginCase.Budget budget = service.withAllowance(0.15).budget();
        assertThat(new double[] {
                    budget.reactionM(),
                    budget.positionM(),
                    budget.speedM(),
                    service.rbdM(),
                    budget.rbdM(),
                    budget.abdM()
                })
                .containsExactly(
                        new double[] {reactionM, 2 * errorM, speedM, togetherM, allowedM, abdM}, within(0.051));
    }

    @Test
    void unequalBrakesAgreeWithSteppingBothTrainsAndThePartsAddUp() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            MarginCase pair = figures(
                    random.nextDouble(1, 40),
                    random.nextDouble(0.5, 2),
                    random.nextDouble(0.5, 2),
                    random.nextDouble(3),
                    random.nextDouble(2),
                    random.nextBoolean() ? 1 : random.nextDouble());
            double followerMps = pair.speedMps() + pair.speedErrorMps();
            double leaderMps = Math.max(0, pair.speedMps() - pair.speedErrorMps());
            double gainM = 0;
            double mostM = 0;
            for (double timeS = 0; followerMps > 0; timeS += 1e-3) {
                gainM += (followerMps - pair.relativity() * leaderMps) * 1e-3;
                mostM = Math.max(mostM, gainM);
                followerMps -= timeS < pair.delayS() ? 0 : pair.brakeMps2() * 1e-3;
                leaderMps = Math.max(0, leaderMps - pair.leaderBrakeMps2() * 1e-3);
            }
            MarginCase.Budget parts = pair.budget();
            assertThat(parts.rbdM()).isCloseTo(mostM + 4, within(0.1));
            assertThat(parts.reactionM()
                            + parts.positionM()
                            + parts.speedM()
                            + parts.jointM()
                            + parts.brakesM()
                            + parts.standstillM())
                    .isCloseTo(parts.rbdM(), within(1e-9));
        }
    }

    @Test
    void theInverseGivesWhatJustFits() {
        MarginCase.Limits limits = figures(20, 1, 1, 1, 0, 1).limitsFor(44);
        assertThat(limits.maxDelayS()).isCloseTo(2, within(1e-9));
        assertThat(limits.maxPositionErrorM()).isCloseTo(11, within(1e-9));
        assertThat(limits.maxSpeedErrorMps()).isCloseTo(20.0 / 41, within(1e-9));
        assertThat(figures(20, 1, 1, 1, 0, 1).limitsFor(10).maxPositionErrorM()).isNull();
    }
}
