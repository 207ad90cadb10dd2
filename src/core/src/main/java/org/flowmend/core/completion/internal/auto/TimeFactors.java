package org.flowmend.core.completion.internal.auto;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.flowmend.core.internal.linalg.Symmetric;

/**
 * The time side of {@link VariationalCp}: each component is an AR(1) series with a variance and correlation of its own. The
 * posterior is exact, by one pass forward and one back over the block tridiagonal system.
 */
final class TimeFactors {
    /** The variance that the components share at the start, a swing of about 20%; it is learnt from there. */
    private static final double START_VARIANCE = 0.05;

    /** Their correlations start spread over this range, so that some take fast patterns and some slow ones. */
    private static final double FASTEST = 0.5;

    private static final double SLOWEST = 0.95;

    /** A correlation of 1 would have no mean to return to. */
    private static final double MOST_CORRELATION = 0.995;

    final float[][] mean;
    final float[][] second;

    private final int rank;
    private final double[] variance;
    private final double[] correlation;
    private final DMatrixRMaj[] inverses;

    TimeFactors(int slots, int rank) {
        this.rank = rank;
        mean = new float[slots][rank];
        second = new float[slots][Symmetric.size(rank)];
        variance = new double[rank];
        correlation = new double[rank];
        Arrays.fill(variance, START_VARIANCE / rank);
        Arrays.setAll(correlation, r -> FASTEST + (SLOWEST - FASTEST) * r / rank);
        inverses = new DMatrixRMaj[slots];
        Arrays.setAll(inverses, k -> new DMatrixRMaj(rank, rank));
    }

    /** Updates from each slot's sums over pairs; {@code doubt} is how much of the covariance is carried on. */
    void update(float[][] grams, float[][] pulls, double doubt) {
        double[] link = new double[rank];
        Arrays.setAll(link, r -> correlation[r] / (variance[r] * (1 - correlation[r] * correlation[r])));
        forward(grams, pulls, link);
        backward(link, doubt);
    }

    private void forward(float[][] grams, float[][] pulls, double[] link) {
        double[] right = new double[rank];
        for (int k = 0; k < mean.length; k++) {
            DMatrixRMaj block = inverses[k];
            Symmetric.unpack(grams[k], block);
            int neighbours = (k > 0 ? 1 : 0) + (k < mean.length - 1 ? 1 : 0);
            for (int r = 0; r < rank; r++) {
                block.set(
                        r,
                        r,
                        block.get(r, r) * ZoneFactors.JITTER + 1 / variance[r] + neighbours * link[r] * correlation[r]);
                right[r] = pulls[k][r] + (k > 0 ? link[r] * mean[k - 1][r] : 0);
                for (int s = 0; k > 0 && s < rank; s++) {
                    block.data[r * rank + s] -= link[r] * link[s] * inverses[k - 1].data[r * rank + s];
                }
            }
            Symmetric.invert(block);
            for (int r = 0; r < rank; r++) {
                double sum = 0;
                for (int s = 0; s < rank; s++) {
                    sum += block.data[r * rank + s] * right[s];
                }
                mean[k][r] = (float) sum;
            }
        }
    }

    private void backward(double[] link, double doubt) {
        DMatrixRMaj gain = new DMatrixRMaj(rank, rank);
        DMatrixRMaj cross = new DMatrixRMaj(rank, rank);
        double[] squares = new double[rank];
        double[] products = new double[rank];
        for (int k = mean.length - 1; k >= 0; k--) {
            if (k < mean.length - 1) {
                gain.setTo(inverses[k]);
                CommonOps_DDRM.multCols(gain, link);
                CommonOps_DDRM.multTransB(gain, inverses[k + 1], cross);
                CommonOps_DDRM.multAddTransB(cross, gain, inverses[k]);
                for (int r = 0; r < rank; r++) {
                    double sum = mean[k][r];
                    for (int s = 0; s < rank; s++) {
                        sum += gain.data[r * rank + s] * mean[k + 1][s];
                    }
                    mean[k][r] = (float) sum;
                    products[r] += sum * mean[k + 1][r] + cross.get(r, r);
                }
            }
            Symmetric.packSecondMoment(mean[k], inverses[k], doubt, second[k]);
            for (int r = 0; r < rank; r++) {
                squares[r] += mean[k][r] * mean[k][r] + inverses[k].get(r, r);
            }
        }
        for (int r = 0; r < rank; r++) {
            variance[r] = Math.max(1e-8, squares[r] / mean.length);
            correlation[r] = Math.max(
                    0,
                    Math.min(MOST_CORRELATION, products[r] / squares[r] * mean.length / Math.max(1, mean.length - 1)));
        }
    }
}
