package org.vcts.onboard.control.qp;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** Minimise x'Hx/2 + g'x subject to Ax <= b, with H positive definite. The caller refills it in place. */
public final class QuadraticProgram {
    public final DMatrixRMaj hessian;
    public final double[] gradient;
    public final DMatrixRMaj rows;
    public final double[] bounds;

    public QuadraticProgram(int variables, int constraints) {
        hessian = new DMatrixRMaj(variables, variables);
        gradient = new double[variables];
        rows = new DMatrixRMaj(constraints, variables);
        bounds = new double[constraints];
    }

    public void clear() {
        hessian.zero();
        rows.zero();
        Arrays.fill(gradient, 0);
        Arrays.fill(bounds, 0);
    }

    /** Adds weight (c'x - target)^2 / 2 to the cost. */
    public void addSquare(double weight, double[] coefficients, double target) {
        int size = gradient.length;
        // Most terms touch only a few neighbouring variables.
        int from = 0;
        int to = size;
        while (to > 0 && coefficients[to - 1] == 0) {
            to--;
        }
        while (from < to && coefficients[from] == 0) {
            from++;
        }
        for (int row = from; row < to; row++) {
            double weighted = weight * coefficients[row];
            gradient[row] -= weighted * target;
            for (int column = from; column < to; column++) {
                hessian.data[row * size + column] += weighted * coefficients[column];
            }
        }
    }

    public void setConstraint(int row, double[] coefficients, double bound) {
        System.arraycopy(coefficients, 0, rows.data, row * gradient.length, gradient.length);
        bounds[row] = bound;
    }

    /** By how much x breaks the constraint; negative if it keeps it. */
    double excess(int row, double[] x) {
        double sum = -bounds[row];
        for (int column = 0; column < x.length; column++) {
            sum += rows.data[row * x.length + column] * x[column];
        }
        return sum;
    }
}
