package org.vcts.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vcts.onboard.control.qp.QpSolver;
import org.vcts.onboard.control.qp.QuadraticProgram;

/** The time of one solve, by our solver and by ojAlgo's dense one, over problems from real runs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Dshut.up.ojAlgo=true")
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 2, time = 4)
public class SolverBenchmark {
    private static final int MOST_ITERATIONS = 100;

    /** In ojAlgo's own matrices, so that it is not charged for the copying. */
    private record Stores(R064Store hessian, R064Store linear, R064Store rows, R064Store bounds) {
        static Stores of(QuadraticProgram problem) {
            return new Stores(
                    R064Store.FACTORY.copy(RawStore.wrap(problem.hessian.get2DData())),
                    R064Store.FACTORY.column(DoubleStream.of(problem.gradient)
                            .map(value -> -value)
                            .toArray()),
                    R064Store.FACTORY.copy(RawStore.wrap(problem.rows.get2DData())),
                    R064Store.FACTORY.column(problem.bounds));
        }
    }

    private final Optimisation.Options dense = new Optimisation.Options();
    private List<QuadraticProgram> problems = List.of();
    private List<Stores> stores = List.of();
    private QpSolver solver = new QpSolver(1, 1);
    private int next;

    @Setup
    public void record() throws IOException {
        problems = RecordedProblems.all();
        stores = problems.stream().map(Stores::of).toList();
        solver = new QpSolver(problems.get(0).gradient.length, MOST_ITERATIONS);
        dense.sparse = false;
    }

    int count() {
        return problems.size();
    }

    /** Each starts from the active set of the one before, as on board. */
    @Benchmark
    public double ours() {
        next = (next + 1) % problems.size();
        if (solver.solve(problems.get(next)) != QpSolver.Outcome.SOLVED) {
            throw new IllegalStateException("problem " + next + " was not solved");
        }
        return solver.solution(0);
    }

    @Benchmark
    public Optimisation.Result ojAlgo() {
        next = (next + 1) % stores.size();
        Stores problem = stores.get(next);
        return ConvexSolver.newBuilder()
                .objective(problem.hessian(), problem.linear())
                .inequalities(problem.rows(), problem.bounds())
                .build(dense)
                .solve();
    }
}
