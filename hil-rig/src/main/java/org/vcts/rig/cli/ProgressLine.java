package org.vcts.rig.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.run.Mode;
import org.vcts.rig.run.Progress;
import org.vcts.rig.scenario.Scenario;

/**
 * Shows how far a run has come: one line that is rewritten on a terminal, a line now and then in a log. It prints from
 * a thread of its own, so a slow terminal never delays the run.
 */
final class ProgressLine implements Progress, AutoCloseable {
    private static final long TERMINAL_EVERY_MS = 250;
    private static final long LOG_EVERY_MS = 10_000;

    private final PrintWriter err;
    private final boolean terminal = Boolean.getBoolean("vcts.terminal");
    private final Thread printer = new Thread(this::printUntilInterrupted, "progress");
    private volatile @Nullable Reading newest;

    ProgressLine(PrintWriter err, Scenario scenario, Mode mode) {
        this.err = err;
        if (mode != Mode.LOCKSTEP) {
            err.printf(
                    "Starting and warming up the trackside and %d onboard units...%n",
                    scenario.trains().size());
            err.flush();
        }
        printer.setDaemon(true);
        printer.start();
    }

    @Override
    public void update(Reading reading) {
        newest = reading;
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
                Reading reading = newest;
                if (reading != null) {
                    err.print(terminal ? "\r\u001b[K" + describe(reading) : describe(reading) + System.lineSeparator());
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
