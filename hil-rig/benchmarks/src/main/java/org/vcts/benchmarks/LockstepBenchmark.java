package org.vcts.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vcts.rig.record.Summary;
import org.vcts.rig.run.Mode;
import org.vcts.rig.scenario.Scenario;

/** Train-steps a second of the whole stack, with no recording. */
@State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.Throughput)
@Fork(1)
@Warmup(iterations = 2, time = 5)
@Measurement(iterations = 4, time = 4)
public class LockstepBenchmark {
    static final int TRAINS = 20;
    private static final int DURATION_S = 400;
    private static final int STEPS_A_SECOND = 50;

    @Param({"true", "false"})
    public boolean coupled;

    private Scenario scenario = Workloads.trains(1, 1, false);

    @Setup
    public void read() {
        scenario = Workloads.trains(TRAINS, DURATION_S, coupled);
    }

    @Benchmark
    @OperationsPerInvocation(TRAINS * DURATION_S * STEPS_A_SECOND)
    public Summary trainSteps() {
        return Workloads.sound(Mode.judge(scenario));
    }
}
