package org.vcts.proto.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vcts.proto.wire.MotionPlan;

class MotionTest {
    /** 1 m/s2 up to 10 m/s and down again, a stand of 20 s, and off again. */
    private final Motion motion = new Motion(
            new double[] {5, 15, 25, 45, 47}, new double[] {0, 50, 100, 100, 102}, new double[] {0, 10, 0, 0, 2});

    @Test
    void constantAccelerationIsExactBetweenPoints() {
        assertThat(List.of(motion.positionM(9), motion.speedMps(9), motion.accelMps2(9)))
                .containsExactly(8.0, 4.0, 1.0);
        assertThat(motion.reachesS(92)).isCloseTo(21, within(1e-9));
    }

    @Test
    void aStandIsReachedFirstAndLeftLast() {
        assertThat(List.of(motion.reachesS(100), motion.leavesS(100))).containsExactly(25.0, 45.0);
        assertThat(Stream.of(4, 5, 24, 30, 46, 47).map(motion::movesAt))
                .containsExactly(false, true, true, false, true, false);
        assertThat(List.of(motion.positionM(0), motion.positionM(99))).containsExactly(0.0, 102.0);
    }

    @Test
    void aWindowCoversItsStretchAndIsNeverLessThanOnePiece() {
        assertThat(motion.toWire(60, 70, 9).getTimeSList()).containsExactly(15.0, 25.0);
        assertThat(motion.toWire(-9, 900, 3).getTimeSList()).containsExactly(5.0, 15.0, 25.0);
        assertThat(motion.toWire(500, 900, 9).getTimeSList()).containsExactly(45.0, 47.0);
    }

    @Test
    void nonsenseIsRefused() {
        MotionPlan good = motion.toWire();
        assertThat(List.of(
                        good.toBuilder().setTimeS(1, 5),
                        good.toBuilder().setPositionM(1, -1),
                        good.toBuilder().setSpeedMps(0, Double.NaN),
                        good.toBuilder().addTimeS(50),
                        MotionPlan.newBuilder()))
                .allSatisfy(bad -> assertThatThrownBy(() -> Motion.fromWire(bad.build()))
                        .isInstanceOf(IllegalArgumentException.class));
    }
}
