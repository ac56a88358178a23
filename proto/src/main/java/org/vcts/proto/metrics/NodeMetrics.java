package org.vcts.proto.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.vcts.proto.link.Envelope;
import org.vcts.proto.link.Nanos;
import org.vcts.proto.link.Refusal;
import org.vcts.proto.node.Labels;
import org.vcts.proto.node.Monitor;
import org.vcts.proto.wire.CouplingState;
import org.vcts.proto.wire.CycleTiming;
import org.vcts.proto.wire.NodeFrame;
import org.vcts.proto.wire.RefusalCount;
import org.vcts.proto.wire.UnitStatus;

/** A node's figures as Micrometer meters. docs/bench.md lists them. */
final class NodeMetrics implements Monitor {
    private static final Duration[] BUCKETS = DoubleStream.of(
                    0.1, 0.25, 0.5, 1, 2.5, 5, 10, 20, 50, 100, 250, 500, 1000, 2500)
            .mapToObj(millis -> Duration.ofNanos(Nanos.of(millis / 1000)))
            .toArray(Duration[]::new);

    private final Timer work;
    private final Timer lateness;
    private final Timer solver;
    private final Timer t2tAge;
    private final Timer t2gAge;
    private final Timer rigAge;
    private final Counter overruns;
    private volatile NodeFrame newest = NodeFrame.getDefaultInstance();
    private long solverStartNs;

    NodeMetrics(MeterRegistry registry) {
        work = timer("vcts.cycle", "Work of one cycle").register(registry);
        lateness = timer("vcts.cycle.lateness", "From when a cycle was due to its start")
                .register(registry);
        solver = timer("vcts.solver", "One plan of distance control").register(registry);
        Function<String, Timer> age = link -> timer("vcts.message.age", "Upper bound on a message's time in transit")
                .tag("link", link)
                .register(registry);
        t2tAge = age.apply("t2t");
        t2gAge = age.apply("t2g");
        rigAge = age.apply("rig");
        overruns = Counter.builder("vcts.overruns")
                .description("Cycles that ended after the next was due")
                .register(registry);
        for (Refusal cause : Refusal.values()) {
            FunctionCounter.builder("vcts.refusals", this, metrics -> metrics.refusals(cause))
                    .description("Datagrams refused")
                    .tag("cause", cause.label())
                    .register(registry);
        }
        FunctionCounter.builder(
                        "vcts.interventions",
                        this,
                        metrics -> metrics.newest.getUnit().getInterventions())
                .description("Emergency brakes ordered by protection")
                .register(registry);
        Gauge.builder("vcts.gap.margin", this::gapMarginM)
                .baseUnit("meters")
                .description("The gap less the safe gap; NaN with no leader")
                .register(registry);
        for (CouplingState state : Labels.STATES.keySet()) {
            Gauge.builder(
                            "vcts.state",
                            () -> newest.hasUnit() && newest.getUnit().getState() == state ? 1 : 0)
                    .description("1 for the coupling state in force")
                    .tag("state", Labels.of(state))
                    .register(registry);
        }
        new JvmMemoryMetrics().bindTo(registry);
    }

    @Override
    public void start(Part part) {
        if (part == Part.SOLVER) {
            solverStartNs = System.nanoTime();
        }
    }

    @Override
    public void stop(Part part) {
        if (part == Part.SOLVER) {
            solver.record(System.nanoTime() - solverStartNs, TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public void delivered(int peer, long ageAtMostNs) {
        boolean ground = peer == Envelope.TRACKSIDE || newest.hasTrackside();
        (peer == Envelope.RIG ? rigAge : ground ? t2gAge : t2tAge).record(ageAtMostNs, TimeUnit.NANOSECONDS);
    }

    @Override
    public void cycled(NodeFrame answer, long cycleNs) {
        newest = answer;
        CycleTiming timing = answer.getTiming();
        work.record(timing.getWorkNs(), TimeUnit.NANOSECONDS);
        lateness.record(timing.getLateNs(), TimeUnit.NANOSECONDS);
        if (timing.getLateNs() + timing.getWorkNs() > cycleNs) {
            overruns.increment();
        }
    }

    private double refusals(Refusal cause) {
        return newest.getRefusalsList().stream()
                .filter(refusal -> refusal.getCause().equals(cause.label()))
                .mapToLong(RefusalCount::getCount)
                .sum();
    }

    private double gapMarginM() {
        UnitStatus unit = newest.getUnit();
        return unit.hasGapM() ? unit.getGapM() - unit.getSafeGapM() : Double.NaN;
    }

    private static Timer.Builder timer(String name, String description) {
        return Timer.builder(name).description(description).serviceLevelObjectives(BUCKETS);
    }
}
