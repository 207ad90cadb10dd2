package org.flowmend.core.completion.internal.cp;

import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.flowmend.core.internal.linalg.Dense;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of one ALS step, {@code F_i blocks_i + (P'P F)_i coupling = right_i}, solved by conjugate
 * gradients that the R x R blocks precondition. Every iteration lowers the objective.
 */
final class BlockSystem {
    private static final int MOST_ITERATIONS = 200;
    private static final int ROWS_A_PIECE = 64;

    private final double[][] blocks;
    private final @Nullable Penalty penalty;
    private final double[] coupling;
    private final Workers workers;
    private final double[][] factors;

    /** {@code blocks} and {@code coupling} are packed. Without a penalty the rows are independent. */
    BlockSystem(double[][] blocks, @Nullable Penalty penalty, double[] coupling, int rank, Workers workers) {
        this.blocks = blocks;
        this.penalty = penalty;
        this.coupling = coupling;
        this.workers = workers;
        this.factors = new double[blocks.length][];
        double share = penalty == null ? 0 : penalty.diagonal();
        forRows(i -> factors[i] = cholesky(blocks[i], share, rank));
    }

    private double[] cholesky(double[] block, double share, int rank) {
        DMatrixRMaj full = new DMatrixRMaj(rank, rank);
        // Without a ridge a block may be singular; this touches the preconditioner alone.
        for (double jitter = 1e-11; jitter < 1e3; jitter *= 100) {
            for (int r = 0, at = 0; r < rank; r++) {
                for (int s = 0; s <= r; s++, at++) {
                    full.data[s * rank + r] = block[at] + share * coupling[at];
                }
                full.data[r * rank + r] += jitter * (Math.abs(full.data[r * rank + r]) + 1);
            }
            if (new CholeskyDecompositionInner_DDRM(true).decompose(full)) {
                return full.data;
            }
        }
        throw new IllegalStateException("A block of the normal equations is not positive definite.");
    }

    private void forRows(IntConsumer row) {
        int rows = coupling.length < 100 ? 16 * ROWS_A_PIECE : ROWS_A_PIECE;
        workers.forEach((blocks.length + rows - 1) / rows, piece -> {
            for (int i = piece * rows; i < Math.min(blocks.length, (piece + 1) * rows); i++) {
                row.accept(i);
            }
        });
    }

    /** Improves {@code solution} in place, until its residual has shrunk by the factor {@code tolerance}. */
    void solve(double[][] right, double[][] solution, double tolerance) {
        double[][] residual = times(solution);
        for (int i = 0; i < right.length; i++) {
            Dense.add(-2, residual[i], residual[i]);
            Dense.add(1, right[i], residual[i]);
        }
        double[][] direction = preconditioned(residual);
        double size = Dense.dot(residual, direction);
        double enough = size * tolerance * tolerance;
        for (int iteration = 0; iteration < MOST_ITERATIONS && size > enough; iteration++) {
            double[][] image = times(direction);
            double curvature = Dense.dot(direction, image);
            if (!(curvature > 0)) {
                return;
            }
            for (int i = 0; i < right.length; i++) {
                Dense.add(size / curvature, direction[i], solution[i]);
                Dense.add(-size / curvature, image[i], residual[i]);
            }
            double[][] next = preconditioned(residual);
            double nextSize = Dense.dot(residual, next);
            for (int i = 0; i < right.length; i++) {
                Dense.add(nextSize / size, direction[i], next[i]);
            }
            direction = next;
            size = nextSize;
        }
    }

    /** The left side for a factor. */
    double[][] times(double[][] factor) {
        double[][] coupled = penalty == null ? factor : penalty.applyTransposed(penalty.apply(factor));
        double[][] image = new double[factor.length][factor[0].length];
        forRows(i -> {
            Dense.addProduct(blocks[i], factor[i], image[i]);
            if (penalty != null) {
                Dense.addProduct(coupling, coupled[i], image[i]);
            }
        });
        return image;
    }

    private double[][] preconditioned(double[][] residual) {
        double[][] result = new double[residual.length][];
        forRows(i -> {
            result[i] = residual[i].clone();
            TriangularSolver_DDRM.solveL(factors[i], result[i], result[i].length);
            TriangularSolver_DDRM.solveTranL(factors[i], result[i], result[i].length);
        });
        return result;
    }
}
