package org.vcts.plant.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vcts.proto.route.StepProfile;

/** The models against the data sheets' figures, with no driver between. */
class ChipsTest {
    private double value;
    private long timeNs;
    private final As5600Chip wheel = new As5600Chip(() -> value, new SplittableRandom(1));
    private final TfLunaChip range = new TfLunaChip(() -> timeNs, () -> value, new SplittableRandom(1));

    private static ByteBuffer read(RegisterChip chip, int register, int length) {
        byte[] bytes = new byte[length];
        chip.transfer(new byte[] {(byte) register}, bytes);
        return ByteBuffer.wrap(bytes);
    }

    private ByteBuffer triggered(double targetM) {
        value = targetM;
        range.transfer(new byte[] {0x23, 1, 1}, new byte[0]);
        timeNs += 20_000_000;
        return read(range, 0, 8).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void aQuarterTurnIs1024CountsHighByteFirst() {
        int before = read(wheel, 0x0C, 2).getShort();
        value = 0.25;

        assertThat(Math.floorMod(read(wheel, 0x0C, 2).getShort() - before, 4096))
                .isCloseTo(1024, within(16));
        assertThat(read(wheel, 0x0B, 1).get() & 0x38).isEqualTo(0x20);
    }

    @Test
    void aLostMagnetShowsInTheStatusAndBurningIsCaught() {
        wheel.setMagnetLost(true);

        assertThat(read(wheel, 0x0B, 1).get() & 0x20).isZero();
        assertThatThrownBy(() -> wheel.transfer(new byte[] {(byte) 0xFF, 0x40}, new byte[0]))
                .hasMessageContaining("burnt");
    }

    @Test
    void rangesAreCentimetresLowByteFirstAndNoEchoReadsZero() {
        assertThat((int) triggered(3).getShort(0)).isCloseTo(300, within(4));
        assertThat(triggered(9).getShort(0)).isZero();
        assertThat(triggered(9).getShort(2)).isLessThan((short) 100);
        assertThat(new String(read(range, 0x3C, 4).array(), StandardCharsets.US_ASCII))
                .isEqualTo("LUNA");
    }

    @Test
    void theBlindZoneReadsAnything() {
        assertThat(IntStream.range(0, 50).map(index -> triggered(0.05).getShort(0)))
                .anyMatch(cm -> cm > 20)
                .anyMatch(cm -> cm < 3);
    }

    @Test
    void theBeamLosesItsTargetOnACurve() {
        assertThat(Beam.lengthM(StepProfile.constant(0), 0, 0.4, 1)).isEqualTo(1);
        assertThat(Beam.lengthM(StepProfile.constant(1 / 1.2), 0, 0.4, 0.1)).isEqualTo(0.1);
        // The beam is 5 cm aside after 0.2 m, and the wall is a metre on.
        assertThat(Beam.lengthM(StepProfile.constant(1 / 1.2), 0, 0.4, 0.6)).isCloseTo(1.2, within(0.03));
    }

    @Test
    void aSteadyLevelDoesNotFeedTheWatchdog() {
        Monostable watchdog = new Monostable(0.1);
        watchdog.setInput(0, true);
        watchdog.setInput(90_000_000, true);

        assertThat(watchdog.isHigh(99_000_000)).isTrue();
        assertThat(watchdog.isHigh(101_000_000)).isFalse();
    }
}
