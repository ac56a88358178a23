package org.vcts.rig.run;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vcts.onboard.hardware.DeviceFault;
import org.vcts.rig.body.Body;
import org.vcts.rig.body.ReportedBody;
import org.vcts.rig.body.SimulatedBody;
import org.vcts.rig.emulation.EmulatedLayout;
import org.vcts.rig.record.Outputs;
import org.vcts.rig.record.Summary;
import org.vcts.rig.remote.BenchFile;
import org.vcts.rig.scenario.Scenario;

/**
 * What a scenario is run on.
 *
 * @param emulate the controllers drive emulated model trains through the real drivers
 * @param unitConfig of this machine, if it drives a model train; null for the default
 * @param metricsPort the trackside's on loopback, and the trains take the next ones; 0 for none
 */
public record Setup(
        Mode mode,
        boolean emulate,
        BenchFile bench,
        @Nullable Path unitConfig,
        int metricsPort) {
    public static Setup of(Mode mode) {
        return new Setup(mode, false, BenchFile.NONE, null, 0);
    }

    public static Setup emulated(Mode mode) {
        return new Setup(mode, true, BenchFile.NONE, null, 0);
    }

    /** Whether the controllers go through the drivers, to real or emulated parts. */
    boolean drivesModels() {
        return emulate || mode == Mode.TRACK;
    }

    boolean drivesRealTrains() {
        return mode == Mode.TRACK && !emulate;
    }

    /** Refuses, before any time is spent, what this setup cannot run. */
    public void check(Scenario scenario) throws DeviceFault {
        SetupCheck.check(this, scenario);
    }

    /** Such as "track, emulated hardware". */
    public String describe() {
        return mode.label() + " · "
                + (emulate
                        ? "emulated hardware"
                        : drivesRealTrains() ? "real trains, as they report themselves" : "simulated plant");
    }

    public Summary run(Scenario scenario, Outputs outputs, Progress progress) throws InterruptedException {
        return run(scenario, outputs, progress, Amendments.NONE);
    }

    /** Only a run in real time takes amendments. */
    public Summary run(Scenario scenario, Outputs outputs, Progress progress, Amendments amendments)
            throws InterruptedException {
        if (mode == Mode.LOCKSTEP) {
            return runInVirtualTime(scenario, outputs, progress);
        }
        try (EmulatedLayout layout = emulate ? new EmulatedLayout(scenario.settings()) : null) {
            Body.Maker otherwise = drivesRealTrains()
                    ? (train, settings, random) -> new ReportedBody(train, settings)
                    : SimulatedBody::new;
            Bench plant = new Bench(scenario, outputs, layout == null ? otherwise : layout);
            return plant.conclude(
                    UdpRun.run(scenario, this, plant, layout, progress, amendments, (node, address, datagram) -> {}));
        }
    }

    Summary runInVirtualTime(Scenario scenario, Outputs outputs, Progress progress) {
        SetupCheck.checkEvents(this, scenario);
        EmulatedLayout layout = emulate ? new EmulatedLayout(scenario.settings()) : null;
        Bench plant = new Bench(scenario, outputs, layout == null ? SimulatedBody::new : layout);
        return plant.conclude(Lockstep.run(scenario, this, plant, layout, progress));
    }
}
