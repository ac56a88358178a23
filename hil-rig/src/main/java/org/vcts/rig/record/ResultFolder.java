package org.vcts.rig.record;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.input.InputException;
import org.vcts.rig.input.TextFiles;
import org.vcts.rig.input.YamlText;
import org.vcts.rig.scenario.Scenario;

/** The files of one run. It replaces the results of an earlier run, which it knows by their first bytes, and nothing else. */
public final class ResultFolder implements Closeable {
    private static final String AS_RUN_MARK = "# The scenario as vcts ran it";
    private static final int MARK_WITHIN_BYTES = 200;

    private final Path folder;
    private final Path scenarioFile;
    private final boolean recording;
    private @Nullable AtomicFile trace;

    /** Checks, before any time is spent on the run, that its results can be written. */
    public ResultFolder(Path folder, boolean recording) {
        this.folder = folder;
        this.recording = recording;
        try {
            Files.createDirectories(folder);
            new AtomicFile(folder.resolve("summary.json")).close();
            requireReplaceable(folder.resolve("summary.json"), "vcts-summary/");
            requireReplaceable(folder.resolve("junit.xml"), "vcts-junit/");
            // The user's own scenario may well be called scenario.yaml and live here.
            Path usual = folder.resolve("scenario.yaml");
            scenarioFile =
                    Files.exists(usual) && !isOurs(usual, AS_RUN_MARK) ? folder.resolve("scenario.as-run.yaml") : usual;
            if (recording) {
                requireReplaceable(folder.resolve("trace.csv"), TraceWriter.FIRST_COLUMNS);
                requireReplaceable(scenarioFile, AS_RUN_MARK);
            }
        } catch (IOException e) {
            throw new InputException(folder + ": cannot write results here: " + TextFiles.reason(e), e);
        }
    }

    public Path path() {
        return folder;
    }

    /** Where the rows of the trace go; null if nothing is recorded. */
    public @Nullable Consumer<TraceRow> openTrace() throws IOException {
        if (!recording) {
            return null;
        }
        trace = new AtomicFile(folder.resolve("trace.csv"));
        return new TraceWriter(trace.writer());
    }

    /** The summary goes last, so whoever sees it sees the rest of the same run. */
    public void finish(Scenario scenario, Summary summary) throws IOException {
        if (trace != null) {
            trace.commit();
            AtomicFile.write(
                    scenarioFile, AS_RUN_MARK + ", with every default filled in.\n" + YamlText.of(scenario.asRun()));
        } else if (isOurs(folder.resolve("trace.csv"), TraceWriter.FIRST_COLUMNS)) {
            // It would pass for the trace of this run. A scenario file stays: it may be this run's input.
            Files.delete(folder.resolve("trace.csv"));
        }
        AtomicFile.write(folder.resolve("junit.xml"), JunitReport.of(summary));
        AtomicFile.write(folder.resolve("summary.json"), Json.of(summary));
    }

    @Override
    public void close() throws IOException {
        if (trace != null) {
            trace.close();
        }
    }

    private static void requireReplaceable(Path file, String mark) throws IOException {
        if (Files.exists(file) && !isOurs(file, mark)) {
            throw new InputException(file + ": exists and was not written by vcts; move it, or choose another --out");
        }
    }

    private static boolean isOurs(Path file, String mark) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MARK_WITHIN_BYTES), StandardCharsets.ISO_8859_1).contains(mark);
        }
    }
}
