package org.vcts.rig.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vcts.rig.cli.Console.vcts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.vcts.rig.Browser;
import org.vcts.rig.cli.Console;

/** The reports in a real browser. */
@Timeout(value = 4, unit = TimeUnit.MINUTES)
class ReportPagesTest {
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void theConsoleIsClean() {
        assertThat(browser.consoleProblems()).isEmpty();
    }

    private void open(String... command) {
        Console run = vcts(Stream.concat(Stream.of(command), Stream.of("--out", folder.toString()))
                .toArray());
        assertThat(run.status()).as(run.err()).isLessThan(2);
        browser.open(folder.resolve("report.html"));
    }

    private static Object trackPicture() {
        return browser.evaluate("document.querySelector('canvas.track').toDataURL()");
    }

    @Test
    void aPassingRunShowsItsPlotsAndPlaysBack() throws IOException {
        open("run", "link-loss-recovery");

        assertThat(browser.text("main > :first-of-type:is(header) #verdict")).isEqualTo("✓ PASS");
        assertThat(browser.colouredPixels())
                .containsKeys(
                        "Gap ahead of B",
                        "What the margin of B is spent on",
                        "Time and distance",
                        "Speed",
                        "States and faults",
                        "Acceleration",
                        "Headway along the line",
                        "Position error of B",
                        "Speed error of B",
                        "Links of B")
                .allSatisfy((title, count) -> assertThat(count).as(title).isGreaterThan(200));
        assertThat(
                        browser.evaluate(
                                "[...CHARTS.values()].flatMap((chart) => chart.axes.map((axis) => axis.label)).filter((label) => !/\\(.+\\)$/.test(label))"))
                .as("axes with no unit")
                .isEqualTo(List.of("Train"));
        assertThat(browser.number("performance.getEntriesByType('resource').length"))
                .isZero();
        browser.assertFitsAndPhotograph("pass");

        Object before = trackPicture();
        browser.find("#slider").sendKeys(Keys.HOME);
        assertThat(browser.text("#clock")).isEqualTo("0.0 s");
        assertThat(trackPicture()).isNotEqualTo(before);
    }

    @Test
    void draggingAcrossOnePlotZoomsAllThatShowTime() {
        open("run", "demo");
        String spans =
                "[...new Set([...CHARTS.values()].filter((chart) => chart.axes[0].label == 'Time (s)').map((chart) => chart.scales.x.max - chart.scales.x.min))]";
        double wholeS = browser.number(spans + "[0]");

        browser.evaluate("document.querySelector('.u-over').scrollIntoView({block: 'center'})");
        browser.mouse()
                .moveToElement(browser.find(".u-over"))
                .clickAndHold()
                .moveByOffset(30, 0)
                .moveByOffset(30, 0)
                .release()
                .perform();

        assertThat(browser.number(spans + ".length")).isEqualTo(1);
        assertThat(browser.number(spans + "[0]")).isBetween(wholeS / 20, wholeS / 5);
        browser.button("Whole run").click();
        assertThat(browser.evaluate(spans + ".join()")).isEqualTo(browser.evaluate("String(" + wholeS + ")"));
    }

    @Test
    void aCollisionComesFirstAndTheSliderStartsAtIt() throws IOException {
        open("run", "brake-in-radio-outage", "--set", "trains.B.actual.emergency_brake=0.4");

        assertThat(browser.text("#verdict")).isEqualTo("✕ FAIL");
        assertThat(browser.text("#causes li")).matches("collision at " + browser.text("#clock") + ".*B ran into A.*");
        browser.assertFitsAndPhotograph("collision");
    }

    @ParameterizedTest
    @CsvSource({
        "junction, os4-converge-diverge, --seed=1",
        "platforms, two-platforms, --seed=1",
        "oval, miniature-oval, --emulate",
        "close, ranging-convoy, --set=line.length=20km"
    })
    void everyKindOfNetworkIsDrawn(String picture, String scenario, String option) throws IOException {
        open("run", scenario, option);

        assertThat(browser.colouredPixels())
                .hasSizeGreaterThan(8)
                .allSatisfy((title, count) -> assertThat(count).as(title).isPositive());
        browser.assertFitsAndPhotograph(picture);
    }

    @Test
    void namesAreOnlyEverText() {
        String name = "<script>";
        open(
                "run",
                "demo",
                "--set",
                "name='</title></script><img src=x onerror=window.broken=1>'",
                "--set",
                "trains.0.id=" + name,
                "--set",
                "trains.B.follow=" + name,
                "--set",
                "events=[{at: 5 s, do: emergency-brake, train: '" + name + "', for: 1 s}]");

        assertThat(browser.text("table.data td")).isEqualTo(name);
        assertThat(browser.text("select option")).isEqualTo(name);
        assertThat(browser.text("h1")).startsWith("</title></script><img");
        assertThat(browser.evaluate("[window.broken ?? 0, document.images.length, document.scripts.length].join()"))
                .isEqualTo("0,0,3");
    }

    @Test
    void oneTrainThatNeverMovesStillGetsAReport() {
        open("run", "demo", "--set", "trains=[{id: A}]", "--set", "duration=1 ms");

        assertThat(browser.text("main")).contains("No train was ahead of it.");
    }

    @Test
    void aSweepGetsCurvesAndAHeatMap() throws IOException {
        open(
                "sweep",
                "brake-in-radio-outage",
                "--vary",
                "radio.t2t.latency=20ms,100ms,500ms",
                "--vary",
                "trains.B.actual.emergency_brake=1,0.97,0.9",
                "--vary",
                "control.law=mpc,ketphat");

        assertThat(browser.colouredPixels().values()).singleElement().matches(count -> count > 500);
        assertThat(browser.number("document.querySelectorAll('.heat td').length"))
                .isEqualTo(9);
        assertThat(browser.text(".heat")).contains("✕");
        JsonNode cell = new ObjectMapper()
                .readTree(folder.resolve("sweep.json").toFile())
                .at("/cells/6");
        assertThat(cell.get("values")).map(JsonNode::asText).containsExactly("100ms", "1", "mpc");
        assertThat(Double.parseDouble(browser.text(".heat tr:nth-child(2) td:nth-child(3)")))
                .isCloseTo(cell.get("settled_gap_m").asDouble(), within(0.06));
        browser.assertFitsAndPhotograph("sweep");
        browser.find("select[name=across]").sendKeys("control.law");
        assertThat(browser.number("document.querySelectorAll('.heat td').length"))
                .isEqualTo(6);
    }

    @Test
    void aStudyGetsBarsPathsAndHeadways() throws IOException {
        open("study", "control-laws");

        assertThat(browser.text("main")).contains("quaglietta", "Capacity (trains an hour)", "RMS acceleration");
        assertThat(browser.colouredPixels())
                .hasSizeGreaterThan(1)
                .allSatisfy((title, count) -> assertThat(count).as(title).isGreaterThan(200));
        browser.assertFitsAndPhotograph("study");
    }

    @Test
    void aPlanGetsItsDiagramAndAnImpossibleOneItsCause() throws IOException {
        open("plan", "y-network");

        assertThat(browser.colouredPixels())
                .containsOnlyKeys("Time and distance", "Speed")
                .allSatisfy((title, count) -> assertThat(count).as(title).isGreaterThan(200));
        browser.assertFitsAndPhotograph("plan");
        open("plan", "y-network", "--set", "arrive_by=1 min");
        assertThat(browser.text("#causes")).contains("train 1 must arrive by 60 s", "No plan can exist.");
    }

    @Test
    void aCampaignLinksToTheReportsOfItsFailures() throws IOException {
        open("campaign", "demo", "--runs", "30", "--set", "trains.C.actual.emergency_brake=1.2 m/s2");

        assertThat(browser.colouredPixels())
                .hasSize(2)
                .allSatisfy((title, count) -> assertThat(count).isGreaterThan(200));
        browser.assertFitsAndPhotograph("campaign");
        String kind = browser.text("table.words td:nth-child(2)");
        browser.find("table.words a").click();
        assertThat(browser.text("#causes li")).startsWith(kind);
    }
}
