package org.vcts.rig.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vcts.proto.output.Json;

/** Puts styles, data and scripts into one HTML file, which needs no network. */
public enum Page {
    RUN("schematic", "trackview", "runplots", "timeline", "run"),
    SWEEP("sweep"),
    CAMPAIGN("campaign"),
    STUDY("diagrams", "study"),
    PLAN("diagrams", "plan"),
    DASHBOARD("schematic", "trackview", "dashboard");

    public static final String FILE = "report.html";
    public static final String MARK = "vcts-report/";

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> scripts;

    Page(String... scripts) {
        this.scripts = List.of(scripts);
    }

    public String html(String title, Record data) {
        String code = Stream.concat(Stream.of("elements", "plots"), scripts.stream())
                .map(name -> resource(name + ".js"))
                .collect(Collectors.joining("\n"));
        return """
                <!DOCTYPE html>
                <!-- %s1 -->
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta name="referrer" content="no-referrer">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'">
                <title>%s</title>
                <link rel="icon" href="data:,">
                <style>%s
                %s</style>
                <main><noscript>%2$s. The rest of this page needs JavaScript.</noscript></main>
                <script type="application/json" id="data">%s</script>
                <script>/* uPlot. %s */
                %s</script>
                <script>"use strict";
                %s</script>
                </html>
                """.formatted(
                        MARK,
                        title.replace("&", "&amp;").replace("<", "&lt;"),
                        resource(UPLOT + "dist/uPlot.min.css"),
                        resource("page.css"),
                        // No name can then end the element that holds it.
                        Json.onOneLine(data).replace("<", "\\u003c"),
                        resource(UPLOT + "LICENSE"),
                        resource(UPLOT + "dist/uPlot.iife.min.js"),
                        code);
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
