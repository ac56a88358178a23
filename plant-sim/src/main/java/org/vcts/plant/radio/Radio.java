package org.vcts.plant.radio;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;

/** The air between the nodes. It delays, reorders, repeats, corrupts and loses datagrams, and reads nothing but their addresses. */
public final class Radio {
    /** Takes a datagram at the end of its flight. */
    @FunctionalInterface
    public interface Receiver {
        void arrive(long atNs, int destination, byte[] datagram);
    }

    public record Tally(long sent, long lost) {}

    private static final class Flight {
        final long sentNs;
        final long arrivesNs;
        final long order;
        final int destination;
        final byte[] datagram;

        Flight(long sentNs, long arrivesNs, long order, int destination, byte[] datagram) {
            this.sentNs = sentNs;
            this.destination = destination;
            this.arrivesNs = arrivesNs;
            this.order = order;
            this.datagram = datagram;
        }
    }

    private static final class Channel {
        final LinkQuality quality;
        final SplittableRandom random;
        long sent;
        long lost;

        Channel(LinkQuality quality, SplittableRandom random) {
            this.quality = quality;
            this.random = random;
        }
    }

    private final Channel t2t;
    private final Channel t2g;
    private final MessageAges ages = new MessageAges();
    private List<Outage> outages;
    private List<Noise> noises;
    /** The paths, from one node to another, that are in a burst of losses. */
    private final Set<List<Integer>> inBurst = new HashSet<>();

    private final PriorityQueue<Flight> inFlight = new PriorityQueue<>(
            Comparator.<Flight>comparingLong(flight -> flight.arrivesNs).thenComparingLong(flight -> flight.order));

    private long flights;

    public Radio(LinkQuality t2t, LinkQuality t2g, List<Outage> outages, List<Noise> noises, SplittableRandom random) {
        this.noises = List.copyOf(noises);
        this.t2t = new Channel(t2t, random.split());
        this.t2g = new Channel(t2g, random.split());
        this.outages = List.copyOf(outages);
    }

    public void send(long nowNs, byte[] datagram) {
        int source = Envelope.sourceOf(datagram);
        int destination = Envelope.destinationOf(datagram);
        LinkKind kind = source == Envelope.TRACKSIDE || destination == Envelope.TRACKSIDE ? LinkKind.T2G : LinkKind.T2T;
        Channel channel = channel(kind);
        LinkQuality quality = channel.quality;
        long arrivesNs = nowNs + Nanos.of(quality.latencyS() + quality.jitterS() * channel.random.nextDouble());
        boolean lost = channel.random.nextDouble() < quality.loss();
        byte[] arriving = datagram;
        long echoesNs = Long.MAX_VALUE;
        for (Noise noise : noises) {
            if (noise.holds(kind, nowNs)) {
                lost |= isLostInBurst(noise, List.of(source, destination), channel.random);
                arrivesNs += Nanos.of(noise.latencyS() + noise.jitterS() * channel.random.nextDouble());
                arriving = channel.random.nextDouble() < noise.corruption()
                        ? withFlippedBit(arriving, channel.random)
                        : arriving;
                if (channel.random.nextDouble() < noise.duplication()) {
                    echoesNs =
                            arrivesNs + Nanos.of((quality.latencyS() + noise.jitterS()) * channel.random.nextDouble());
                }
            }
        }
        for (Outage outage : outages) {
            lost |= outage.swallows(kind, source, destination, nowNs, arrivesNs);
        }
        channel.sent++;
        if (lost) {
            channel.lost++;
            return;
        }
        inFlight.add(new Flight(nowNs, arrivesNs, flights++, destination, arriving));
        if (echoesNs != Long.MAX_VALUE) {
            inFlight.add(new Flight(nowNs, echoesNs, flights++, destination, arriving));
        }
    }

    /** Hands over, in order of arrival, all that has arrived by now. The receiver may send. */
    public void deliverUntil(long nowNs, Receiver receiver) {
        while (nextArrivalNs() <= nowNs) {
            Flight flight = inFlight.remove();
            ages.arrived(Envelope.sourceOf(flight.datagram), flight.destination, flight.sentNs, flight.arrivesNs);
            receiver.arrive(flight.arrivesNs, flight.destination, flight.datagram);
        }
    }

    public void setFaults(List<Outage> newOutages, List<Noise> newNoises) {
        outages = List.copyOf(newOutages);
        noises = List.copyOf(newNoises);
    }

    /** How old the newest datagram from one node to another has got, since the last call. */
    public double takeWorstAgeS(int source, int destination, long nowNs) {
        return Nanos.toSeconds(ages.takeWorstNs(source, destination, nowNs));
    }

    public long nextArrivalNs() {
        Flight next = inFlight.peek();
        return next == null ? Long.MAX_VALUE : next.arrivesNs;
    }

    public Tally tally(LinkKind kind) {
        return new Tally(channel(kind).sent, channel(kind).lost);
    }

    private boolean isLostInBurst(Noise noise, List<Integer> path, SplittableRandom random) {
        boolean lost = random.nextDouble() < noise.lossChance(inBurst.remove(path));
        if (lost) {
            inBurst.add(path);
        }
        return lost;
    }

    private static byte[] withFlippedBit(byte[] datagram, SplittableRandom random) {
        byte[] flipped = datagram.clone();
        flipped[random.nextInt(flipped.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        return flipped;
    }

    private Channel channel(LinkKind kind) {
        return kind == LinkKind.T2T ? t2t : t2g;
    }
}
