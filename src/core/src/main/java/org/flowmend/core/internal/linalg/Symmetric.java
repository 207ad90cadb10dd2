package org.flowmend.core.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small symmetric matrices packed by rows of the lower triangle. */
public final class Symmetric {
    private Symmetric() {}

    public static int size(int order) {
        return order * (order + 1) / 2;
    }

    public static int diagonal(int row) {
        return size(row + 1) - 1;
    }

    public static void unpack(float[] packed, DMatrixRMaj full) {
        int order = full.numRows;
        for (int r = 0, at = 0; r < order; r++) {
            for (int s = 0; s <= r; s++, at++) {
                full.data[r * order + s] = packed[at];
                full.data[s * order + r] = packed[at];
            }
        }
    }

    /** Packs {@code mean mean' + share covariance}. */
    public static void packSecondMoment(float[] mean, DMatrixRMaj covariance, double share, float[] packed) {
        for (int r = 0, at = 0; r < mean.length; r++) {
            for (int s = 0; s <= r; s++, at++) {
                packed[at] = (float) (mean[r] * mean[s] + share * covariance.data[r * mean.length + s]);
            }
        }
    }

    /** Inverts a positive definite matrix in place. */
    public static void invert(DMatrixRMaj matrix) {
        if (!CommonOps_DDRM.invertSPD(matrix, matrix)) {
            throw new IllegalStateException("A system of the low-rank model is not positive definite.");
        }
    }
}
