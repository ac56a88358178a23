package org.vcts.rig.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.vcts.rig.Attempts;
import org.vcts.rig.Browser;
import org.vcts.rig.Child;

/** The demo, watched and steered from a real browser. */
@Isolated
class DashboardLiveTest {
    @TempDir
    Path folder;

    @Test
    void brakingTheLeaderInABrowserStopsTheFollowerAndCanBeRunAgain() throws Exception {
        JsonNode summary;
        try (Browser browser = new Browser()) {
            summary = Attempts.untilTheCommandKeepsTime(() -> watchAndBrake(browser));
            assertThat(browser.text("#verdict")).as("%s", summary).isEqualTo("✓ PASS");
            assertThat(browser.text("#log"))
                    .contains("Begins: emergency-brake <script>", "B is coupled, behind <script>");
            assertThat(browser.text("#trains tbody td")).isEqualTo("<script>");
            assertThat(browser.button("Brake the leader").isEnabled()).isFalse();
            assertThat(browser.colouredPixels())
                    .hasSize(3)
                    .allSatisfy((title, count) -> assertThat(count).as(title).isGreaterThan(100));
            browser.open(folder.resolve("report.html"));
            assertThat(browser.colouredPixels()).containsKey("Cycle timing of B");
            assertThat(browser.consoleProblems()).isEmpty();
        }

        JsonNode again = vcts("run", folder.resolve("scenario.yaml"), "--json", "--out", folder.resolve("again"))
                .json();
        assertThat(again.get("simulated_s").asDouble())
                .isCloseTo(summary.get("simulated_s").asDouble(), within(0.1));
        assertThat(again.at("/trains/1/top_speed_mps").asDouble())
                .isCloseTo(summary.at("/trains/1/top_speed_mps").asDouble(), within(1.5));
        assertThat(Files.readString(folder.resolve("run.mcap"), StandardCharsets.ISO_8859_1))
                .contains("do: emergency-brake");
        assertThat(vcts("replay", folder).status()).isZero();
    }

    private JsonNode watchAndBrake(Browser browser) throws Exception {
        Process rig = Child.vctsTalking(
                "demo",
                "--wait-for-browser",
                "--out",
                folder.toString(),
                "--set",
                "trains.0.id=<script>",
                "--set",
                "trains.B.follow=<script>",
                "--set",
                "expect={min_gap: 2 m}",
                "--set",
                "control.command_timeout=1 s");
        try (BufferedReader output = rig.inputReader(StandardCharsets.UTF_8)) {
            browser.open(output.readLine().replace("Dashboard: ", ""));
            // If the run ends early the waits end too, and its summary says why.
            String speedOfB = "#trains tbody tr:nth-child(2) td:nth-child(2)";
            browser.awaitWhile(rig::isAlive, speedOfB, "[2-9]\\d(\\.\\d)? km/h");
            browser.assertFitsAndPhotograph("dashboard");
            browser.find("#seconds").sendKeys("0");
            browser.button("Brake the leader").click();
            browser.awaitWhile(rig::isAlive, speedOfB, "0 km/h");
            browser.button("End the run").click();
            output.transferTo(Writer.nullWriter());
            rig.waitFor();
            return Child.summaryIn(folder);
        } finally {
            rig.destroyForcibly();
        }
    }
}
