package org.vcts.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** A real Chromium. The test is skipped if there is none. */
public final class Browser implements AutoCloseable {
    private static final Map<String, Integer> WIDTHS = new TreeMap<>(Map.of("laptop", 1366, "tablet", 768));
    private static final int HEIGHT = 900;

    /** It warns of browser versions for a protocol that is not used here. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    public Browser() {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--hide-scrollbars");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        resize(WIDTHS.get("laptop"), HEIGHT);
    }

    public void open(String address) {
        driver.get(address);
    }

    public void open(Path file) {
        open(file.toUri().toString());
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public WebElement button(String text) {
        return driver.findElement(By.xpath("//button[.='" + text + "']"));
    }

    /** Read in one step, since the dashboard replaces its elements all the time. Empty if nothing matches. */
    public String text(String selector) {
        return (String) driver.executeScript(
                "return document.querySelector(arguments[0])?.textContent.replaceAll('\\u00a0', ' ') ?? ''", selector);
    }

    public Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    public double number(String expression) {
        return ((Number) evaluate(expression)).doubleValue();
    }

    /** Waits for the text, as long as there is hope of it. */
    public void awaitWhile(BooleanSupplier hope, String selector, String pattern) throws InterruptedException {
        while (!text(selector).matches(pattern) && hope.getAsBoolean()) {
            TimeUnit.MILLISECONDS.sleep(100);
        }
    }

    public Actions mouse() {
        return new Actions(driver);
    }

    /** How many pixels of each plot are in colour, by its title. Axes and text are grey. */
    @SuppressWarnings("unchecked")
    public Map<String, Long> colouredPixels() {
        return (Map<String, Long>) evaluate("""
                Object.fromEntries([...document.querySelectorAll('.u-wrap > canvas')].map((canvas) => {
                  const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                  let count = 0;
                  for (let at = 0; at < data.length; at += 4) count += Math.max(...data.slice(at, at + 3)) - Math.min(...data.slice(at, at + 3)) > 40;
                  return [canvas.closest('.card').querySelector('h2').textContent, count];
                }))""");
    }

    public List<String> consoleProblems() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                // The browser's advice on our own reading of pixels.
                .filter(message -> !message.contains("willReadFrequently"))
                .toList();
    }

    /** Checks that the page fits each width, and leaves pictures of it in target/screenshots. */
    public void assertFitsAndPhotograph(String name) throws IOException {
        for (Map.Entry<String, Integer> width : WIDTHS.entrySet()) {
            resize(width.getValue(), HEIGHT);
            resize(width.getValue(), (int) number("document.querySelector('main').scrollHeight"));
            assertThat(number("document.documentElement.scrollWidth")).isLessThanOrEqualTo(width.getValue());
            Files.write(
                    Files.createDirectories(Path.of("target/screenshots"))
                            .resolve(name + "-" + width.getKey() + ".png"),
                    driver.getScreenshotAs(OutputType.BYTES));
        }
        resize(WIDTHS.get("laptop"), HEIGHT);
    }

    @Override
    public void close() {
        driver.quit();
    }

    private void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
        driver.executeAsyncScript(
                "let left = 4; const frame = () => (left-- ? requestAnimationFrame(frame) : arguments[0]()); frame()");
    }

    private static File onPath(String... names) {
        Optional<File> found = Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
        assumeTrue(found.isPresent(), "needs " + names[0] + " on the PATH");
        return found.orElseThrow();
    }
}
