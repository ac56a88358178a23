package org.vcts.onboard.control.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

class QpSolverTest {
    private enum Degeneracy {
        NONE,
        /** Rows repeated, scaled and summed. */
        DEPENDENT_ROWS,
        /** More rows through the solution than there are variables. */
        CROWDED_VERTEX,
        /** Pairs of opposite rows that leave no room between them. */
        EQUALITIES
    }

    @ParameterizedTest
    @EnumSource
    void agreesWithOjAlgo(Degeneracy degeneracy) {
        for (int seed = 0; seed < 250; seed++) {
            Random random = new Random(seed);
            int variables = 1 + random.nextInt(12);
            QuadraticProgram problem = randomProblem(random, variables, 4 * variables, degeneracy);
            QpSolver solver = new QpSolver(variables, 1000);
            // The second solve starts warm from the first, whose active set no longer fits.
            for (int round = 0; round < 2; round++) {
                assertThat(solver.solve(problem)).as("seed %d", seed).isEqualTo(QpSolver.Outcome.SOLVED);
                Optimisation.Result oracle = solveWithOjAlgo(problem);
                assertThat(oracle.getState().isOptimal())
                        .as("ojAlgo, seed %d", seed)
                        .isTrue();
                double[] solution = IntStream.range(0, variables)
                        .mapToDouble(solver::solution)
                        .toArray();
                for (int row = 0; row < problem.bounds.length; row++) {
                    assertThat(problem.excess(row, solution))
                            .as("seed %d", seed)
                            .isLessThan(1e-7);
                }
                // On a crowded vertex, ojAlgo is itself good to about 1e-5 only.
                for (int variable = 0; variable < variables; variable++) {
                    assertThat(solver.solution(variable))
                            .as("seed %d", seed)
                            .isCloseTo(oracle.doubleValue(variable), within(1e-4));
                    problem.gradient[variable] += 5 * random.nextGaussian();
                }
            }
        }
    }

    @Test
    void aWarmStartOnTheSameProblemNeedsNoIteration() {
        QuadraticProgram problem = randomProblem(new Random(1), 12, 90, Degeneracy.NONE);
        QpSolver solver = new QpSolver(12, 100);
        solver.solve(problem);
        assertThat(solver.iterations()).isGreaterThan(5);
        assertThat(solver.solve(problem)).isEqualTo(QpSolver.Outcome.SOLVED);
        assertThat(solver.iterations()).isZero();
    }

    @Test
    void stopsAtTheIterationCap() {
        QpSolver solver = new QpSolver(12, 3);
        assertThat(solver.solve(randomProblem(new Random(1), 12, 90, Degeneracy.NONE)))
                .isEqualTo(QpSolver.Outcome.ITERATION_CAP);
        assertThat(solver.iterations()).isEqualTo(3);
    }

    @Test
    void namesInfeasibleAndSenselessProblems() {
        QuadraticProgram problem = new QuadraticProgram(2, 2);
        QpSolver solver = new QpSolver(2, 100);
        assertThat(solver.solve(problem)).as("no curvature").isEqualTo(QpSolver.Outcome.BAD_PROBLEM);
        problem.addSquare(1, new double[] {1, 0}, 0);
        problem.addSquare(1, new double[] {0, 1}, 0);
        problem.setConstraint(0, new double[] {1, 1}, -1);
        problem.setConstraint(1, new double[] {-1, -1}, -1);
        assertThat(solver.solve(problem)).isEqualTo(QpSolver.Outcome.INFEASIBLE);
        problem.bounds[1] = Double.NaN;
        assertThat(solver.solve(problem)).isEqualTo(QpSolver.Outcome.BAD_PROBLEM);
    }

    /** Feasible by construction: every row allows one chosen point. */
    private static QuadraticProgram randomProblem(Random random, int variables, int rows, Degeneracy degeneracy) {
        QuadraticProgram problem = new QuadraticProgram(variables, rows);
        for (int term = 0; term < variables + 3; term++) {
            problem.addSquare(1, gaussian(random, variables), 10 * random.nextGaussian());
        }
        double[] inside = gaussian(random, variables);
        for (int row = 0; row < rows; row++) {
            double[] normal = gaussian(random, variables);
            double room = degeneracy == Degeneracy.CROWDED_VERTEX && row % 2 == 0 ? 0 : random.nextDouble();
            if (degeneracy == Degeneracy.DEPENDENT_ROWS && row % 4 >= 2) {
                int first = row - row % 4;
                int ofSecond = row % 2;
                Arrays.setAll(normal, i -> 2 * problem.rows.get(first, i) + ofSecond * problem.rows.get(first + 1, i));
                room = -2 * problem.excess(first, inside) - ofSecond * problem.excess(first + 1, inside);
            } else if (degeneracy == Degeneracy.EQUALITIES && row < variables - variables % 2) {
                int before = row - 1;
                if (row % 2 == 1) {
                    Arrays.setAll(normal, i -> -problem.rows.get(before, i));
                }
                room = 0;
            }
            problem.setConstraint(row, normal, 0);
            problem.bounds[row] = problem.excess(row, inside) + room;
        }
        return problem;
    }

    private static double[] gaussian(Random random, int size) {
        return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    }

    private static Optimisation.Result solveWithOjAlgo(QuadraticProgram problem) {
        Optimisation.Options options = new Optimisation.Options();
        options.sparse = false;
        return ConvexSolver.newBuilder()
                .objective(
                        store(problem.hessian),
                        column(DoubleStream.of(problem.gradient)
                                .map(value -> -value)
                                .toArray()))
                .inequalities(store(problem.rows), column(problem.bounds))
                .build(options)
                .solve();
    }

    private static RawStore store(DMatrixRMaj matrix) {
        return RawStore.wrap(matrix.get2DData());
    }

    private static RawStore column(double[] values) {
        return store(new DMatrixRMaj(values));
    }
}
