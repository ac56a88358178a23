package org.vcts.plant.radio;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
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
        Radio radio = new Radio(new LinkQuality(0.02, 0.005, 0.1), PERFECT, List.of(), List.of(), new SplittableRandom(1));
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
}
