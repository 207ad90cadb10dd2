package org.flowmend.core.internal.effects;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.flowmend.core.internal.linalg.Symmetric;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * A Bayesian regression of a series whose errors run on in time:
 *
 * <pre>
 * y = columns . weights + slow + fast + own + counting noise
 * </pre>
 *
 * where slow and fast are AR(1) series. A Kalman filter whitens the series and the columns alike. Each group of columns
 * has a prior variance of its own, set by how well the model foretells each value from those before it, which is the
 * marginal likelihood. So a group that foretells nothing fades (Tipping, 2001, "Sparse Bayesian learning").
 */
final class SerialRegression {
    /** The variances are moved so many times. Stopping early keeps a weak group small rather than dropping it for chance. */
    private static final int ROUNDS = 6;

    /** Twice the log of the odds from which evidence counts as positive (Kass and Raftery, 1995). */
    private static final double CLEAR = 2;

    /** By group and column. */
    final double[][] weights;

    /** By group, whether the others cannot do its work. */
    final boolean[] clear;

    private final double[] y;
    private final double[] noise;
    private final float[][] columns;
    private final double[] decays;
    private final double scale;

    /** The posterior mean and covariance, and minus twice the log of the marginal likelihood. */
    private record Posterior(DMatrixRMaj mean, DMatrixRMaj covariance, double misfit) {}

    /**
     * Fits it.
     *
     * @param noise the counting noise of each value; infinite where there is none
     * @param priors for each group, the variance of a weight to start from, as a share of the series' own
     * @param times how long the slow and the fast error last
     */
    SerialRegression(double[] y, double[] noise, List<float[][]> groups, double[] priors, double... times) {
        this.y = y;
        this.noise = noise;
        columns = groups.stream().flatMap(Arrays::stream).toArray(float[][]::new);
        decays = Arrays.stream(times).map(time -> Math.exp(-1 / time)).toArray();
        int[] groupOf = IntStream.range(0, groups.size())
                .flatMap(g -> IntStream.range(0, groups.get(g).length).map(c -> g))
                .toArray();
        scale = 1e-6
                + IntStream.range(0, y.length)
                        .filter(t -> Double.isFinite(noise[t]))
                        .mapToDouble(t -> y[t] * y[t])
                        .average()
                        .orElse(0);
        double[] errors = {0.3 * scale, 0.2 * scale, 0.2 * scale};
        double[] variances =
                Arrays.stream(groupOf).mapToDouble(g -> priors[g] * scale).toArray();
        Posterior best = posterior(errors, variances);
        for (int round = 0; round < ROUNDS; round++) {
            // MacKay's update: the squares of the weights, over how many of them the data determines.
            for (int g = 0; g < groups.size(); g++) {
                double squares = 0;
                double determined = 1e-9;
                for (int c = 0; c < groupOf.length; c++) {
                    squares += groupOf[c] == g ? Math.pow(best.mean().get(c), 2) : 0;
                    determined +=
                            groupOf[c] == g ? Math.max(0, 1 - best.covariance().get(c, c) / variances[c]) : 0;
                }
                for (int c = 0; c < groupOf.length; c++) {
                    variances[c] = groupOf[c] != g || determined < 1e-3
                            ? variances[c]
                            : Math.max(1e-8 * scale, squares / determined);
                }
            }
            best = posterior(errors, variances);
            for (int part = 0; part < errors.length; part++) {
                for (double factor : new double[] {0.5, 2}) {
                    double[] other = errors.clone();
                    other[part] *= factor;
                    Posterior tried = posterior(other, variances);
                    if (tried.misfit() < best.misfit()) {
                        best = tried;
                        errors = other;
                        break;
                    }
                }
            }
        }
        clear = new boolean[groups.size()];
        for (int g = 0; g < clear.length; g++) {
            double[] without = variances.clone();
            for (int c = 0; c < without.length; c++) {
                without[c] = groupOf[c] == g ? 1e-8 * scale : without[c];
            }
            clear[g] = posterior(errors, without).misfit() > best.misfit() + CLEAR;
        }
        DMatrixRMaj mean = best.mean();
        weights = IntStream.range(0, groups.size())
                .mapToObj(g -> IntStream.range(0, groupOf.length)
                        .filter(c -> groupOf[c] == g)
                        .mapToDouble(mean::get)
                        .toArray())
                .toArray(double[][]::new);
    }

    private Posterior posterior(double[] errors, double[] variances) {
        int size = columns.length;
        float[][] white = new float[size + 1][y.length];
        double[] slow = new double[size + 1];
        double[] fast = new double[size + 1];
        // The level is not known at the start, which leaves room for a constant.
        double ss = errors[0] + scale;
        double sf = 0;
        double ff = errors[1];
        double misfit = 0;
        for (int t = 0; t < y.length; t++) {
            double variance = ss + 2 * sf + ff + errors[2] + noise[t];
            for (int c = 0; c <= size; c++) {
                double surprise = Double.isFinite(variance) ? (c < size ? columns[c][t] : y[t]) - slow[c] - fast[c] : 0;
                white[c][t] = (float) (surprise / Math.sqrt(variance));
                slow[c] = decays[0] * (slow[c] + (ss + sf) * surprise / variance);
                fast[c] = decays[1] * (fast[c] + (ff + sf) * surprise / variance);
            }
            misfit += Double.isFinite(variance) ? Math.log(variance) : 0;
            double toSlow = ss + sf;
            double toFast = ff + sf;
            ss = decays[0] * decays[0] * (ss - toSlow * toSlow / variance - errors[0]) + errors[0];
            ff = decays[1] * decays[1] * (ff - toFast * toFast / variance - errors[1]) + errors[1];
            sf = decays[0] * decays[1] * (sf - toSlow * toFast / variance);
        }
        DMatrixRMaj system = new DMatrixRMaj(size, size);
        DMatrixRMaj right = new DMatrixRMaj(size, 1);
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                system.set(a, b, Vectors.dot(white[a], white[b]));
                system.set(b, a, system.get(a, b));
            }
            // Sums made in single precision need a little more on the diagonal to stay positive definite.
            system.set(a, a, system.get(a, a) * 1.00001 + 1 / variances[a]);
            right.set(a, Vectors.dot(white[a], white[size]));
            misfit += Math.log(variances[a]);
        }
        CholeskyDecomposition_F64<DMatrixRMaj> root = DecompositionFactory_DDRM.chol(size, true);
        DMatrixRMaj lower = root.decompose(system.copy()) ? root.getT(null) : CommonOps_DDRM.identity(size);
        misfit += 2
                * IntStream.range(0, size)
                        .mapToDouble(c -> Math.log(lower.get(c, c)))
                        .sum();
        Symmetric.invert(system);
        DMatrixRMaj mean = CommonOps_DDRM.mult(system, right, null);
        return new Posterior(
                mean, system, misfit + Vectors.dot(white[size], white[size]) - CommonOps_DDRM.dot(mean, right));
    }
}
