package org.vcts.rig.run;

import java.util.Locale;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.scenario.Scenario;

/** The ways to run a scenario. */
public enum Mode {
    /** Virtual time in one process, repeatable to the bit. */
    LOCKSTEP,
    /** Real time, with a process for each node on loopback. */
    UDP,
    /** As {@link #UDP}, with some trains' controllers on other hosts. */
    HIL,
    /** Real time, with the controllers driving model trains. */
    TRACK;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Runs the scenario in lockstep, for its verdict alone. */
    public static Summary judge(Scenario scenario) {
        return judge(scenario, Outputs.NONE);
    }

    public static Summary judge(Scenario scenario, Outputs outputs) {
        return Setup.of(LOCKSTEP).runInVirtualTime(scenario, outputs, Progress.NONE);
    }

    public Summary run(Scenario scenario, Outputs outputs, Progress progress) throws InterruptedException {
        return Setup.of(this).run(scenario, outputs, progress);
    }
}
