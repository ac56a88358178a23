package org.vcts.onboard.control.qp;

import java.util.Arrays;

/**
 * A dual active-set solver for small dense problems. It starts from the constraints that were active last time, which
 * in a control loop are nearly always right; it allocates nothing, and its iterations are capped.
 */
public final class QpSolver {
    public enum Outcome {
        SOLVED,
        INFEASIBLE,
        ITERATION_CAP,
        /** A number is not finite, or the Hessian is not positive definite. */
        BAD_PROBLEM
    }

    private static final double TOLERANCE = 1e-9;

    private final int variables;
    private final int maxIterations;
    private final ActiveSet active;
    private final double[] x;
    private final double[] unconstrained;
    private final double[] multipliers;
    private final double[] combination;
    private final int[] lastActive;

    private int lastActiveCount;
    private int iterations;

    public QpSolver(int variables, int maxIterations) {
        this.variables = variables;
        this.maxIterations = maxIterations;
        active = new ActiveSet(variables);
        x = new double[variables];
        unconstrained = new double[variables];
        multipliers = new double[variables];
        combination = new double[variables];
        lastActive = new int[variables];
    }

    public Outcome solve(QuadraticProgram problem) {
        iterations = 0;
        Outcome outcome = isFinite(problem) && active.reset(problem.hessian) ? search(problem) : Outcome.BAD_PROBLEM;
        // A search that hit the cap is a good start too: the next one goes on from there.
        lastActiveCount = outcome == Outcome.SOLVED || outcome == Outcome.ITERATION_CAP ? active.size() : 0;
        for (int slot = 0; slot < lastActiveCount; slot++) {
            lastActive[slot] = active.row(slot);
        }
        return outcome;
    }

    /** Has meaning only after {@link Outcome#SOLVED}. */
    public double solution(int variable) {
        return x[variable];
    }

    /** Changes to the active set in the last solve, after the warm start. */
    public int iterations() {
        return iterations;
    }

    private Outcome search(QuadraticProgram problem) {
        Arrays.fill(unconstrained, 0);
        active.project(problem.gradient, 0);
        active.moveFreely(unconstrained, 1);
        warmStart(problem);
        for (int row = mostBroken(problem); row >= 0; row = mostBroken(problem)) {
            Outcome outcome = enforce(problem, row);
            if (outcome != Outcome.SOLVED) {
                return outcome;
            }
        }
        return isFinite(x) ? Outcome.SOLVED : Outcome.BAD_PROBLEM;
    }

    /** Takes up the last active set, and lets go of rows until none pulls the wrong way. */
    private void warmStart(QuadraticProgram problem) {
        for (int slot = 0; slot < lastActiveCount; slot++) {
            int row = lastActive[slot];
            if (row < problem.bounds.length && active.project(problem.rows.data, row * variables) > 0) {
                active.add(row);
            }
        }
        while (true) {
            System.arraycopy(unconstrained, 0, x, 0, variables);
            for (int slot = 0; slot < active.size(); slot++) {
                multipliers[slot] = problem.excess(active.row(slot), x);
            }
            active.moveOnto(x, multipliers);
            int worst = -1;
            for (int slot = 0; slot < active.size(); slot++) {
                if (multipliers[slot] < (worst < 0 ? 0 : multipliers[worst])) {
                    worst = slot;
                }
            }
            if (worst < 0) {
                return;
            }
            active.drop(worst);
        }
    }

    private int mostBroken(QuadraticProgram problem) {
        int worst = -1;
        double worstExcess = 0;
        for (int row = 0; row < problem.bounds.length; row++) {
            double excess = problem.excess(row, x);
            if (excess > worstExcess && excess > TOLERANCE * (1 + Math.abs(problem.bounds[row])) && !isActive(row)) {
                worst = row;
                worstExcess = excess;
            }
        }
        return worst;
    }

    private boolean isActive(int row) {
        for (int slot = 0; slot < active.size(); slot++) {
            if (active.row(slot) == row) {
                return true;
            }
        }
        return false;
    }

    /** Raises the row's multiplier until the row holds, dropping each active row whose multiplier falls to zero. */
    private Outcome enforce(QuadraticProgram problem, int row) {
        double multiplier = 0;
        while (iterations < maxIterations) {
            iterations++;
            double freeSquared = active.project(problem.rows.data, row * variables);
            active.combination(combination);
            double step = freeSquared > 0 ? problem.excess(row, x) / freeSquared : Double.POSITIVE_INFINITY;
            int blocking = -1;
            for (int slot = 0; slot < active.size(); slot++) {
                if (combination[slot] > TOLERANCE && multipliers[slot] / combination[slot] < step) {
                    step = multipliers[slot] / combination[slot];
                    blocking = slot;
                }
            }
            if (step == Double.POSITIVE_INFINITY) {
                return Outcome.INFEASIBLE;
            }
            if (freeSquared > 0) {
                active.moveFreely(x, step);
            }
            multiplier += step;
            for (int slot = 0; slot < active.size(); slot++) {
                multipliers[slot] = Math.max(0, multipliers[slot] - step * combination[slot]);
            }
            if (blocking < 0) {
                multipliers[active.size()] = multiplier;
                active.add(row);
                return Outcome.SOLVED;
            }
            System.arraycopy(multipliers, blocking + 1, multipliers, blocking, active.size() - blocking - 1);
            active.drop(blocking);
        }
        return Outcome.ITERATION_CAP;
    }

    private static boolean isFinite(QuadraticProgram problem) {
        return isFinite(problem.hessian.data)
                && isFinite(problem.gradient)
                && isFinite(problem.rows.data)
                && isFinite(problem.bounds);
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
