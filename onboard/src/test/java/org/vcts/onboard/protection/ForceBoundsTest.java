package org.vcts.onboard.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.vcts.onboard.model.Authority;
import org.vcts.onboard.model.Demand;
import org.vcts.onboard.model.LineProfile;
import org.vcts.onboard.model.StateBounds;
import org.vcts.onboard.model.TrainOnLine;
import org.vcts.onboard.model.Vehicle;
import org.vcts.proto.route.StepProfile;

class ForceBoundsTest {
    /** With a time-out of 0.5 s and cycles of 0.25 s, an order is under way for four cycles. */
    private static final Vehicle LAGGED = new Vehicle(100, 40, 10, 1, 0.8, 1, 1.25, 1, 0.5, 0.1, 0.01, 0, 0.5);

    @Test
    void anOrderCountsWhileItIsUnderWayAndThenDiesAwayWithTheLag() {
        ForceBound bound = new ForceBound(LAGGED, 0.25, 0.5);
        double[] seen = DoubleStream.of(0.2, 1, 0.4, 0, 0, 0, 0, 0, 0.9)
                .map(order -> {
                    bound.add(order);
                    return bound.boundMps2();
                })
                .toArray();
        double decay = Math.exp(-0.5);
        double first = 0.4 + 0.6 * decay;
        assertThat(seen)
                .containsExactly(
                        new double[] {0.2, 1, 1, 1, 1, first, first * decay, first * decay * decay, 0.9}, within(1e-6));
    }

    @Test
    void accelerationIsBoundedByOrdersHillAndResistance() {
        StateBounds state = new StateBounds();
        state.minFrontM = 50;
        state.maxFrontM = 75;
        state.minSpeedMps = 10;
        state.maxSpeedMps = 20;
        StepProfile rise = new StepProfile(new double[] {-500, 0}, new double[] {0, 0.02});
        Authority authority =
                new Authority(0, 0, new TrainOnLine(LAGGED, new LineProfile(rise, rise, rise, rise, 1e4)));
        AccelerationBounds bounds = new AccelerationBounds(LAGGED, 0.25, 0.5);
        Demand demand = new Demand();
        for (double forceMps2 : new double[] {0.7, -0.6}) {
            demand.forceMps2 = forceMps2;
            bounds.add(demand, false);
        }
        assertThat(bounds.highestMps2(state, authority)).isCloseTo(0.7 - 0.1 - 0.15, within(1e-9));
        assertThat(bounds.lowestMps2(state, authority)).isCloseTo(-0.6 - 0.15 - 0.3, within(1e-9));
        bounds.add(demand, true);
        assertThat(bounds.highestMps2(state, null)).isCloseTo(0.7 + 1 - 0.15, within(1e-9));
        assertThat(bounds.lowestMps2(state, null)).isCloseTo(-1.25 - 1 - 0.3, within(1e-9));
    }
}
