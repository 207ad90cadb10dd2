package org.flowmend.core.completion.internal.auto;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.flowmend.core.internal.linalg.Symmetric;
import org.flowmend.core.internal.linalg.Vectors;

/** One side's loadings in {@link VariationalCp}: a Gaussian posterior for each zone, under a prior learnt from them all. */
final class ZoneFactors {
    /** Loadings start at random with this mean and deviation: their squares average 1, and most have the same sign. */
    private static final double START = 0.7;

    /** The squared loading of one imaginary zone, which keeps the prior's variance from collapsing. */
    private static final double PRIOR_SQUARE = 0.3;

    /** Raises the diagonal of sums that were made in single precision, so that they stay positive definite. */
    static final double JITTER = 1.0001;

    final float[][] mean;
    final float[][] second;

    private final int rank;
    private final double[] priorMean;
    private final double[] priorVariance;

    ZoneFactors(int zones, int rank, SplittableRandom random) {
        this.rank = rank;
        mean = new float[zones][rank];
        second = new float[zones][Symmetric.size(rank)];
        priorMean = new double[rank];
        priorVariance = new double[rank];
        Arrays.fill(priorVariance, 1);
        DMatrixRMaj none = new DMatrixRMaj(rank, rank);
        for (int z = 0; z < zones; z++) {
            for (int r = 0; r < rank; r++) {
                mean[z][r] = (float) (random.nextGaussian() * START + START);
            }
            Symmetric.packSecondMoment(mean[z], none, 0, second[z]);
        }
    }

    /**
     * Updates from each pair's sums over time.
     *
     * @param own each pair's zone on this side; {@code others} on the other side
     * @param doubt how much of the posterior covariance is carried on, 0 to 1
     */
    void update(int[] own, int[] others, ZoneFactors other, float[][] grams, float[][] pulls, double doubt) {
        float[][] gram = new float[mean.length][];
        float[][] pull = new float[mean.length][rank];
        for (int p = 0; p < own.length; p++) {
            if (gram[own[p]] == null) {
                gram[own[p]] = new float[Symmetric.size(rank)];
            }
            Vectors.add(1, grams[p], other.second[others[p]], gram[own[p]]);
            Vectors.add(1, pulls[p], other.mean[others[p]], pull[own[p]]);
        }
        DMatrixRMaj system = new DMatrixRMaj(rank, rank);
        double[] sums = new double[rank];
        double[] squares = new double[rank];
        int seen = 0;
        for (int z = 0; z < mean.length; z++) {
            if (gram[z] == null) {
                for (int r = 0; r < rank; r++) {
                    mean[z][r] = (float) priorMean[r];
                }
                continue;
            }
            Symmetric.unpack(gram[z], system);
            for (int r = 0; r < rank; r++) {
                system.set(r, r, system.get(r, r) * JITTER + 1 / priorVariance[r]);
                pull[z][r] += (float) (priorMean[r] / priorVariance[r]);
            }
            Symmetric.invert(system);
            for (int r = 0; r < rank; r++) {
                double sum = 0;
                for (int s = 0; s < rank; s++) {
                    sum += system.get(r, s) * pull[z][s];
                }
                mean[z][r] = (float) sum;
                sums[r] += sum;
                squares[r] += sum * sum + system.get(r, r);
            }
            Symmetric.packSecondMoment(mean[z], system, doubt, second[z]);
            seen++;
        }
        for (int r = 0; r < rank; r++) {
            priorMean[r] = sums[r] / (seen + 1);
            priorVariance[r] = (squares[r] - sums[r] * priorMean[r] + PRIOR_SQUARE) / (seen + 1);
        }
    }
}
