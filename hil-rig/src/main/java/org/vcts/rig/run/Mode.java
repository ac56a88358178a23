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
    UDP;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Runs the scenario in lockstep, for its verdict alone. */
    public static Summary judge(Scenario scenario) {
        Bench bench = new Bench(scenario, Outputs.NONE);
        return bench.conclude(Lockstep.run(scenario, bench, Progress.NONE));
    }

    public Summary run(Scenario scenario, Outputs outputs, Progress progress) throws InterruptedException {
        Bench bench = new Bench(scenario, outputs);
        return bench.conclude(
                this == LOCKSTEP
                        ? Lockstep.run(scenario, bench, progress)
                        : UdpRun.run(scenario, bench, progress, (node, address, datagram) -> {}));
    }
}
