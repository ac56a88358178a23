package org.vcts.rig.run;

import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vcts.rig.record.Summary;
import org.vcts.rig.record.TraceRow;
import org.vcts.rig.scenario.Scenario;

/** The ways to run a scenario. */
public enum Mode {
    /** Virtual time in one process, repeatable to the bit. */
    LOCKSTEP,
    /** Real time, with a process for each node on loopback. */
    UDP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Runs and judges the scenario. The trace may be null. */
    public Summary run(Scenario scenario, @Nullable Consumer<TraceRow> trace, Progress progress)
            throws InterruptedException {
        Bench bench = new Bench(scenario, trace);
        return bench.conclude(
                this == LOCKSTEP ? Lockstep.run(scenario, bench, progress) : UdpRun.run(scenario, bench, progress));
    }
}
