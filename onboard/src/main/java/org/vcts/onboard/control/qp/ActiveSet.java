package org.vcts.onboard.control.qp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The constraints held as equalities, with the factors of Goldfarb and Idnani (1983). With H = LL' and the active rows
 * as the columns of N, it keeps J = inverse(L') Q and the triangle R, where inverse(L) N = QR. The first columns of J
 * span the active normals; the others span the directions that leave them unchanged.
 */
final class ActiveSet {
    /** A row whose free part is less than this share of it depends on the active rows. */
    private static final double DEPENDENT = 1e-9;

    private final int variables;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    /** J transposed, so that each of its columns lies contiguous. */
    private final DMatrixRMaj basis;

    private final DMatrixRMaj triangle;
    private final int[] rows;
    private final double[] projected;
    private int size;

    ActiveSet(int variables) {
        this.variables = variables;
        basis = new DMatrixRMaj(variables, variables);
        triangle = new DMatrixRMaj(variables, variables);
        rows = new int[variables];
        projected = new double[variables];
    }

    /** Empties the set; false if the Hessian is not positive definite. */
    boolean reset(DMatrixRMaj hessian) {
        size = 0;
        basis.setTo(hessian);
        if (!cholesky.decompose(basis)) {
            return false;
        }
        TriangularSolver_DDRM.invertLower(basis.data, variables);
        return true;
    }

    int size() {
        return size;
    }

    int row(int slot) {
        return rows[slot];
    }

    /** Projects a vector onto the basis, for the calls below; returns the squared length of its free part, or 0. */
    double project(double[] vectors, int offset) {
        double whole = 0;
        double free = 0;
        for (int axis = 0; axis < variables; axis++) {
            double sum = 0;
            for (int i = 0; i < variables; i++) {
                sum += basis.data[axis * variables + i] * vectors[offset + i];
            }
            projected[axis] = sum;
            whole += sum * sum;
            free += axis >= size ? sum * sum : 0;
        }
        return free > DEPENDENT * DEPENDENT * whole ? free : 0;
    }

    /** Moves x against the free part of the projected vector. */
    void moveFreely(double[] x, double step) {
        for (int axis = size; axis < variables; axis++) {
            moveAlong(axis, x, -step * projected[axis]);
        }
    }

    /** Writes the projected vector's active part as a combination of the active rows. */
    void combination(double[] into) {
        System.arraycopy(projected, 0, into, 0, size);
        solveUpper(into);
    }

    /** Moves x by the least cost onto the active rows, which it exceeds as given; leaves their multipliers there. */
    void moveOnto(double[] x, double[] excess) {
        for (int slot = 0; slot < size; slot++) {
            for (int earlier = 0; earlier < slot; earlier++) {
                excess[slot] -= triangle.unsafe_get(earlier, slot) * excess[earlier];
            }
            excess[slot] /= triangle.unsafe_get(slot, slot);
            moveAlong(slot, x, -excess[slot]);
        }
        solveUpper(excess);
    }

    /** Adds the row that was projected last, which must have a free part. */
    void add(int row) {
        for (int axis = variables - 1; axis > size; axis--) {
            if (projected[axis] != 0) {
                double length = length(projected[axis - 1], projected[axis]);
                rotate(basis, axis - 1, projected[axis - 1] / length, projected[axis] / length);
                projected[axis - 1] = length;
            }
        }
        for (int axis = 0; axis < variables; axis++) {
            triangle.unsafe_set(axis, size, axis <= size ? projected[axis] : 0);
        }
        rows[size++] = row;
    }

    void drop(int slot) {
        size--;
        System.arraycopy(rows, slot + 1, rows, slot, size - slot);
        for (int axis = 0; axis <= size; axis++) {
            int start = axis * variables + slot;
            System.arraycopy(triangle.data, start + 1, triangle.data, start, size - slot);
        }
        for (int axis = slot; axis < size; axis++) {
            double upper = triangle.unsafe_get(axis, axis);
            double lower = triangle.unsafe_get(axis + 1, axis);
            double length = length(upper, lower);
            rotate(triangle, axis, upper / length, lower / length);
            rotate(basis, axis, upper / length, lower / length);
        }
    }

    private void moveAlong(int axis, double[] x, double step) {
        for (int i = 0; i < variables; i++) {
            x[i] += step * basis.data[axis * variables + i];
        }
    }

    private void solveUpper(double[] values) {
        for (int slot = size - 1; slot >= 0; slot--) {
            for (int later = slot + 1; later < size; later++) {
                values[slot] -= triangle.unsafe_get(slot, later) * values[later];
            }
            values[slot] /= triangle.unsafe_get(slot, slot);
        }
    }

    /** A Givens rotation of a matrix's row with the one below it. */
    private void rotate(DMatrixRMaj matrix, int row, double cos, double sin) {
        for (int i = row * variables; i < (row + 1) * variables; i++) {
            double upper = matrix.data[i];
            double lower = matrix.data[i + variables];
            matrix.data[i] = cos * upper + sin * lower;
            matrix.data[i + variables] = cos * lower - sin * upper;
        }
    }

    private static double length(double first, double second) {
        return Math.sqrt(first * first + second * second);
    }
}
