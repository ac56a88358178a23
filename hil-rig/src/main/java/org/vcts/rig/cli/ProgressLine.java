package org.vcts.rig.cli;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vcts.proto.input.Words;
import org.vcts.proto.link.Nanos;
import org.vcts.rig.experiment.BatchProgress;
import org.vcts.rig.run.Progress;

/**
 * Shows how far some work has come: one line that is rewritten on a terminal, a line now and then in a log. It prints
 * from a thread of its own, so a slow terminal never delays a run.
 */
final class ProgressLine implements Progress, BatchProgress, AutoCloseable {
    private static final long TERMINAL_EVERY_MS = 250;
    private static final long LOG_EVERY_MS = 10_000;

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean("vcts.terminal");
    private final Thread printer = new Thread(this::printUntilInterrupted, "progress");

    private volatile @Nullable Supplier<String> newest;
    private int doneBefore = -1;
    private long startNs;

    ProgressLine(PrintWriter err) {
        this.err = err;
        printer.setDaemon(true);
        printer.start();
    }

    @Override
    public void update(Reading reading) {
        newest = () -> describe(reading);
    }

    @Override
    public void update(int done, int total) {
        if (doneBefore < 0) {
            doneBefore = done;
            startNs = System.nanoTime();
            err.println(done == 0 ? "0 of " + total + " done" : "Resuming: " + done + " of " + total + " done");
            err.flush();
        } else {
            double leftS = Nanos.toSeconds(System.nanoTime() - startNs) * (total - done) / (done - doneBefore);
            newest = () -> done + " of " + total + " done, about " + Words.number(leftS, 0) + " s left";
        }
    }

    @Override
    public void close() {
        printer.interrupt();
        try {
            printer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void printUntilInterrupted() {
        try {
            while (true) {
                Thread.sleep(terminal ? TERMINAL_EVERY_MS : LOG_EVERY_MS);
                Supplier<String> line = newest;
                if (line != null) {
                    err.print(terminal ? "\r\u001b[K" + line.get() : line.get() + System.lineSeparator());
                    err.flush();
                }
            }
        } catch (InterruptedException done) {
            err.print(terminal ? "\r\u001b[K" : "");
            err.flush();
        }
    }

    private static String describe(Reading reading) {
        String gap = Double.isFinite(reading.gapM())
                ? String.format(Locale.ROOT, "   least gap %6.1f m", reading.gapM())
                : "";
        return String.format(
                Locale.ROOT,
                "%6.0f s   %9.1f m   %5.1f km/h%s",
                reading.timeS(),
                reading.headM(),
                reading.speedMps() * 3.6,
                gap);
    }
}
