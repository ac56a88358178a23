package org.vcts.rig.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.vcts.onboard.pi.Check;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.Words;
import org.vcts.proto.keys.KeyFile;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.udp.UdpPort;
import org.vcts.proto.wire.Assignment;

/** Checks a bench from the rig's side: the keys, and the link to each unit. */
public final class BenchDoctor {
    private static final int PINGS = 50;
    private static final long EVERY_NS = Nanos.of(0.02);
    private static final long FIRST_ANSWER_WITHIN_NS = Nanos.of(3);

    /** What the default command time-out leaves for a round trip. */
    private static final long LONGEST_NS = Nanos.of(0.08);

    private BenchDoctor() {}

    public static List<Check> examine(BenchFile bench) throws InterruptedException {
        List<Check> checks = new ArrayList<>();
        for (BenchFile.Host host : bench.hosts().values()) {
            try (UdpPort port = new UdpPort()) {
                bench.keyOf(KeyFile.TRACKSIDE, host);
                bench.keyOf(KeyFile.RIG, host);
                checks.add(Check.passed("keys", "the rig and the trackside have keys for " + host.unit()));
                checks.add(
                        ping(new RemoteUnit(bench, host, port, 0, Assignment.getDefaultInstance(), step -> {}), port));
            } catch (InputException e) {
                checks.add(Check.failed(
                        "keys",
                        Objects.toString(e.getMessage()),
                        "run 'vcts keygen " + host.unit() + " --out " + bench.keys() + "'"));
            } catch (IOException e) {
                checks.add(Check.failed(
                        "link", Objects.toString(e.getMessage()), "check the host's name and this machine's network"));
            }
        }
        return checks;
    }

    private static Check ping(RemoteUnit unit, UdpPort port) throws InterruptedException {
        String who = unit.host().describe();
        for (long startNs = System.nanoTime();
                !unit.hasAnswered() && System.nanoTime() - startNs < FIRST_ANSWER_WITHIN_NS; ) {
            roundTripsNs(unit, port);
        }
        if (!unit.hasAnswered()) {
            return Check.failed("link", who + " does not answer", RemoteUnit.WHEN_SILENT);
        }
        List<Long> tripsNs = new ArrayList<>();
        for (int ping = 0; ping < PINGS; ping++) {
            tripsNs.addAll(roundTripsNs(unit, port));
        }
        long worstNs = tripsNs.stream().max(Long::compare).orElse(0L);
        String found = "%s answered %d of %d, within %s ms%s"
                .formatted(
                        who,
                        Math.min(PINGS, tripsNs.size()),
                        PINGS,
                        Words.number(worstNs / 1e6, 1),
                        unit.problem() == null ? "" : "; " + unit.problem());
        // The last answers may still be on their way.
        return worstNs <= LONGEST_NS && tripsNs.size() >= PINGS - LONGEST_NS / EVERY_NS
                ? Check.passed("link", found)
                : Check.failed(
                        "link",
                        found,
                        "use a cable, or switch off Wi-Fi power saving; or raise control.command_timeout and radio.t2t.loss");
    }

    private static List<Long> roundTripsNs(RemoteUnit unit, UdpPort port) throws InterruptedException {
        List<Long> tripsNs = new ArrayList<>();
        unit.ask();
        for (long untilNs = System.nanoTime() + EVERY_NS; System.nanoTime() - untilNs < 0; ) {
            UdpPort.Received received = port.poll(untilNs - System.nanoTime());
            if (received != null) {
                unit.receive(received).ifPresent(tripsNs::add);
            }
        }
        return tripsNs;
    }
}
