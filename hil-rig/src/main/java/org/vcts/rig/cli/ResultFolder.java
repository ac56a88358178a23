package org.vcts.rig.cli;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.YamlText;
import org.vcts.proto.output.AtomicFile;
import org.vcts.proto.output.Json;
import org.vcts.proto.output.OwnFiles;
import org.vcts.proto.recording.Recordings;
import org.vcts.rig.record.JunitReport;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Recorder;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceWriter;
import org.vcts.rig.report.Page;
import org.vcts.rig.report.RunReport;
import org.vcts.rig.report.RunSeries;
import org.vcts.rig.scenario.Scenario;

/** The files of one run. They replace the results of an earlier run, and nothing else. */
public final class ResultFolder implements Closeable {

    private static final String AS_RUN_MARK = "# The scenario as vcts ran it";
    private static final String SUMMARY_MARK = "vcts-summary/";
    private static final String RECORDING_MARK = "vcts-recording/";

    private final Path folder;
    private final Path summaryFile;
    private final Path junitFile;
    private final Path traceFile;
    private final Path scenarioFile;
    private final boolean recording;

    private @Nullable AtomicFile trace;
    private @Nullable Recorder recorder;
    private @Nullable RunSeries series;

    /** Checks, before any time is spent on the run, that its results can be written. */
    public ResultFolder(Path folder, boolean recording) {
        this.folder = folder;
        this.recording = recording;
        OwnFiles.prepare(folder);
        summaryFile = OwnFiles.replaceable(folder.resolve("summary.json"), SUMMARY_MARK);
        junitFile = OwnFiles.replaceable(folder.resolve("junit.xml"), "vcts-junit/");
        traceFile = folder.resolve("trace.csv");
        // The user's own scenario may well be called scenario.yaml and live here.
        Path usual = folder.resolve("scenario.yaml");
        scenarioFile = Files.exists(usual) && !OwnFiles.isOurs(usual, AS_RUN_MARK)
                ? folder.resolve("scenario.as-run.yaml")
                : usual;
        if (recording) {
            OwnFiles.replaceable(traceFile, TraceWriter.FIRST_COLUMNS);
            OwnFiles.replaceable(scenarioFile, AS_RUN_MARK);
            OwnFiles.replaceable(folder.resolve(Page.FILE), Page.MARK);
            OwnFiles.replaceable(folder.resolve(Recordings.FILE), RECORDING_MARK);
        }
    }

    public Path path() {
        return folder;
    }

    public Outputs open(Scenario scenario, boolean realTime) throws IOException {
        if (!recording) {
            return Outputs.NONE;
        }
        // The recording is written in place, to survive a crash. An older verdict must not then pass for its own.
        OwnFiles.removeIfOurs(summaryFile, SUMMARY_MARK);
        OwnFiles.removeIfOurs(folder.resolve(Page.FILE), Page.MARK);
        trace = new AtomicFile(traceFile);
        FileChannel file = FileChannel.open(
                folder.resolve(Recordings.FILE),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.WRITE);
        recorder = new Recorder(file, scenario, realTime);
        series = new RunSeries(scenario.trains().size());
        return Outputs.tracing(new TraceWriter(trace.writer()), recorder).and(series);
    }

    /**
     * Writes the rest. The summary goes last, so whoever sees it sees the rest of the same run.
     *
     * @return why the recording is not whole; null if it is
     */
    public @Nullable String finish(Scenario scenario, Summary summary) throws IOException {
        String problem = null;
        if (trace != null && recorder != null && series != null) {
            recorder.close();
            problem = recorder.problem();
            recorder = null;
            trace.commit();
            AtomicFile.write(folder.resolve(Page.FILE), RunReport.html(scenario, summary, series));
            AtomicFile.write(
                    scenarioFile, AS_RUN_MARK + ", with every default filled in.\n" + YamlText.of(scenario.asRun()));
        } else {
            // They would pass for this run's. A scenario file stays: it may be this run's input.
            OwnFiles.removeIfOurs(traceFile, TraceWriter.FIRST_COLUMNS);
            OwnFiles.removeIfOurs(folder.resolve(Page.FILE), Page.MARK);
            OwnFiles.removeIfOurs(folder.resolve(Recordings.FILE), RECORDING_MARK);
        }
        AtomicFile.write(junitFile, JunitReport.of(summary));
        AtomicFile.write(summaryFile, Json.of(summary));
        return problem;
    }

    @Override
    public void close() throws IOException {
        if (recorder != null) {
            recorder.close();
        }
        if (trace != null) {
            trace.close();
        }
    }
}
