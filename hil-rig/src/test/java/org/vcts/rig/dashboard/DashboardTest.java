package org.vcts.rig.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vcts.proto.input.InputException;
import org.vcts.proto.input.YamlText;
import org.vcts.rig.Runs;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Snapshot;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;
import org.vcts.rig.run.Setup;
import org.vcts.rig.scenario.Scenario;
import org.vcts.rig.scenario.Scenarios;

@Timeout(value = 5, unit = TimeUnit.MINUTES)
class DashboardTest {
    private static final InetSocketAddress LOOPBACK = InetSocketAddress.createUnresolved("127.0.0.1", 0);
    private static final String BRAKE = "{\"action\": \"brake-leader\", \"train\": 1, \"for\": \"1 s\"}";

    /** By hand, since HTTP clients do not let a Host be chosen. Returns the status. */
    private static int request(int port, String line, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            String head = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
            socket.getOutputStream()
                    .write((line + " HTTP/1.1\r\n" + head + "Content-Length: " + BRAKE.length() + "\r\n\r\n" + BRAKE)
                            .getBytes(StandardCharsets.UTF_8));
            return Integer.parseInt(
                    new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9));
        }
    }

    @Test
    void aControlNeedsTheTokenAndOurOwnOriginAndHost() throws IOException {
        try (Dashboard dashboard = new Dashboard(Scenarios.load("demo", List.of()), Setup.of(Mode.UDP), LOOPBACK)) {
            URI address = URI.create(dashboard.address());
            int port = address.getPort();
            String host = "Host: 127.0.0.1:" + port;
            String origin = "Origin: http://127.0.0.1:" + port;
            String token = "Authorization: Bearer " + address.getQuery().substring("token=".length());

            assertThat(request(port, "POST /control", host, origin, token))
                    .as("let in, but there is no run yet")
                    .isEqualTo(409);
            assertThat(request(port, "POST /control", host, origin)).isEqualTo(403);
            assertThat(request(port, "POST /control", host, origin, token + "0"))
                    .isEqualTo(403);
            assertThat(request(port, "POST /control", host, token)).isEqualTo(403);
            assertThat(request(port, "POST /control", host, "Origin: http://elsewhere.test", token))
                    .isEqualTo(403);
            assertThat(request(
                            port,
                            "POST /control",
                            "Host: elsewhere.test:" + port,
                            "Origin: http://elsewhere.test:" + port,
                            token))
                    .isEqualTo(403);
            assertThat(request(port, "GET /control", host, origin, token)).isEqualTo(404);
            assertThat(request(port, "GET /events", "Host: elsewhere.test:" + port))
                    .isEqualTo(403);
            assertThat(request(port, "GET /", "Host: localhost:" + port)).isEqualTo(200);
            try (InputStream page = address.toURL().openStream()) {
                assertThat(new String(page.readAllBytes(), StandardCharsets.UTF_8))
                        .doesNotContain(address.getQuery().substring("token=".length()));
            }
        }
    }

    @Test
    void aBrowserThatReadsNothingIsPassedOverAndHoldsNothingUp() {
        Feed feed = new Feed();
        EmbeddedChannel slow = new EmbeddedChannel();
        EmbeddedChannel quick = new EmbeddedChannel();
        slow.unsafe().outboundBuffer().setUserDefinedWritability(1, false);
        feed.add(slow);
        feed.add(quick);

        for (int frame = 0; frame < 5000; frame++) {
            feed.accept(new Snapshot(frame, List.of(), List.of(), List.of()));
            feed.publish();
        }
        assertThat(slow.outboundMessages()).isEmpty();
        assertThat(quick.outboundMessages()).hasSize(5000);
        slow.unsafe().outboundBuffer().setUserDefinedWritability(1, true);
        // One call writes no more than the socket takes.
        feed.publish();
        feed.publish();
        assertThat(slow.outboundMessages()).as("only the last minute").hasSize(600);

        // With the server's thread stuck too, the run's call still returns.
        IntStream.range(0, 5000).forEach(frame -> feed.accept(new Snapshot(frame, List.of(), List.of(), List.of())));
        assertThat(feed.newest().timeS()).isEqualTo(4999);
    }

    @Test
    void eachControlBecomesAnEventThatDoesWhatItSays() throws InterruptedException {
        Scenario apart = Runs.scenario(Runs.PAIR, "trains.B.follow=", "duration=600 s");
        List<Snapshot> samples = new ArrayList<>();
        Mode.LOCKSTEP.run(apart, Outputs.NONE.and(samples::add), Progress.NONE);
        Desk desk = new Desk(apart);
        assertThat(desk.prepared().leadersOf(1)).containsExactly(0);
        Map<Integer, String> pressed = new TreeMap<>(Map.of(
                10,
                "couple",
                150,
                "add-latency",
                170,
                "cut-radio",
                250,
                "split",
                330,
                "stop-all",
                331,
                "stop-all",
                380,
                "release",
                420,
                "end"));

        pressed.forEach(
                (timeS, action) -> desk.carryOut(new Desk.Order(action, 1, "5 s", "300 ms"), samples.get(10 * timeS)));

        Runs.Run run = Runs.run(Runs.scenario(YamlText.of(desk.scenario().asRun())), Mode.LOCKSTEP)
                .assertPassed();
        assertThat(run.at("B", 149).state()).isEqualTo("coupled");
        assertThat(run.at("B", 153).detail().leaderAgeS()).isBetween(0.4, 0.7);
        assertThat(run.at("B", 175).detail().rbcAgeS()).isGreaterThan(4.5);
        assertThat(run.at("B", 329).state()).isEqualTo("moving-block");
        assertThat(List.of(run.at("A", 379), run.at("B", 379))).allMatch(row -> row.speedMps() == 0);
        assertThat(run.at("A", 419).speedMps()).isPositive();
        assertThat(run.summary().simulatedS()).isEqualTo(420.2);
        for (Desk.Order wrong : List.of(
                new Desk.Order("couple", 0, null, null),
                new Desk.Order("split", 7, null, null),
                new Desk.Order("release", 0, null, null),
                new Desk.Order("cut-radio", 0, null, null),
                new Desk.Order("cut-radio", 0, "1 s, link: t2t", null),
                new Desk.Order(null, 0, null, null))) {
            assertThatThrownBy(() -> desk.carryOut(wrong, samples.get(10))).isInstanceOf(InputException.class);
        }
    }
}
