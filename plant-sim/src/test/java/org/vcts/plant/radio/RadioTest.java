package org.vcts.plant.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.vcts.proto.link.Envelope;

class RadioTest {
    private static final long MS = 1_000_000;
    private static final LinkQuality PERFECT = new LinkQuality(0.02, 0, 0);

    private final List<Long> arrivalsNs = new ArrayList<>();

    private static byte[] datagram(int source, int destination) {
        return ByteBuffer.allocate(100)
                .putChar(2, (char) source)
                .putChar(4, (char) destination)
                .array();
    }

    private void drain(Radio radio) {
        radio.deliverUntil(Long.MAX_VALUE - 1, (atNs, destination, datagram) -> arrivalsNs.add(atNs));
    }

    @Test
    void delaysWithinLatencyAndJitterAndLosesItsShare() {
        Radio radio =
                new Radio(new LinkQuality(0.02, 0.005, 0.1), PERFECT, List.of(), List.of(), new SplittableRandom(1));
        for (int count = 0; count < 10_000; count++) {
            radio.send(0, datagram(2, 3));
        }
        drain(radio);
        assertThat(arrivalsNs).isSorted().hasSizeBetween(8900, 9100);
        assertThat(arrivalsNs.get(0)).isBetween(20 * MS, 21 * MS);
        assertThat(arrivalsNs.get(arrivalsNs.size() - 1)).isBetween(24 * MS, 25 * MS);
        assertThat(radio.tally(LinkKind.T2T)).isEqualTo(new Radio.Tally(10_000, 10_000 - arrivalsNs.size()));
    }

    @Test
    void anOutageTakesWhatIsInTheAirButOnlyOnItsLinkAndInItsDirection() {
        Outage outage = new Outage(LinkKind.T2T, OptionalInt.of(2), OptionalInt.empty(), 100 * MS, 200 * MS);
        Radio radio = new Radio(PERFECT, PERFECT, List.of(outage), List.of(), new SplittableRandom(1));
        radio.send(79 * MS, datagram(2, 3));
        radio.send(81 * MS, datagram(2, 3));
        radio.send(110 * MS, datagram(2, Envelope.TRACKSIDE));
        radio.send(120 * MS, datagram(3, 4));
        radio.send(150 * MS, datagram(3, 2));
        radio.send(199 * MS, datagram(2, 3));
        radio.send(200 * MS, datagram(2, 3));
        drain(radio);
        assertThat(arrivalsNs).containsExactly(99 * MS, 130 * MS, 140 * MS, 170 * MS, 220 * MS);
    }

    @Test
    void noiseLosesInBurstsAndRepeatsAndCorruptsItsShare() {
        Noise noise = new Noise(LinkKind.T2T, 0, Long.MAX_VALUE, 0.2, 5, 0.1, 0, 0.1, 0.3);
        Radio radio = new Radio(PERFECT, PERFECT, List.of(), List.of(noise), new SplittableRandom(1));
        byte[] clean = datagram(2, 3);
        List<byte[]> arrived = new ArrayList<>();
        int bursts = 0;
        boolean lastLost = false;
        for (int count = 0; count < 100_000; count++) {
            int before = arrived.size();
            radio.send(0, clean);
            assertThat(radio.nextArrivalNs()).isGreaterThanOrEqualTo(120 * MS);
            radio.deliverUntil(1000 * MS, (atNs, destination, datagram) -> arrived.add(datagram));
            bursts += arrived.size() == before && !lastLost ? 1 : 0;
            lastLost = arrived.size() == before;
        }
        long lost = radio.tally(LinkKind.T2T).lost();
        assertThat(lost).isCloseTo(20_000, withinPercentage(5));
        assertThat((double) lost / bursts).isCloseTo(5, withinPercentage(5));
        assertThat((double) arrived.size()).isCloseTo(1.1 * (100_000 - lost), withinPercentage(1));
        assertThat((double) arrived.stream()
                        .filter(datagram -> !Arrays.equals(datagram, clean))
                        .count())
                .isCloseTo(0.3 * arrived.size(), withinPercentage(3));
    }
}
