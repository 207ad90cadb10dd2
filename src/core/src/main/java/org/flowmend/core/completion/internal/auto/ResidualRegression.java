package org.flowmend.core.completion.internal.auto;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * The final estimate {@code level exp(weights . signs)}. The weights are fitted on held-out cells by Gauss-Newton, with
 * a ridge that leaves the level as it is where those cells are few.
 */
final class ResidualRegression {
    private static final int STEPS = 3;
    /** One over the prior variance of a weight. */
    private static final double RIDGE = 100;

    private static final float MOST_LOG = 2;

    private final float[] weights;

    /** Each sample's values are the level, then the signs. */
    ResidualRegression(List<HeldOutCell> samples, int width, Workers workers) {
        weights = new float[width];
        for (int step = 0; step < STEPS && !samples.isEmpty(); step++) {
            workers.checkpoint();
            improve(samples);
        }
    }

    static List<ResidualRegression> crossFitted(
            List<HeldOutCell> cells,
            java.util.function.ToIntFunction<HeldOutCell> groupOf,
            int groups,
            Workers workers) {
        return workers.map(
                groups + 1,
                g -> new ResidualRegression(
                        cells.stream().filter(c -> groupOf.applyAsInt(c) != g).toList(),
                        ResidualFeatures.ROWS,
                        workers));
    }

    private void improve(List<HeldOutCell> samples) {
        int n = weights.length;
        float[][] columns = new float[n][samples.size()];
        float[] residuals = new float[samples.size()];
        double noise = 0;
        double information = 1e-9;
        for (int s = 0; s < residuals.length; s++) {
            HeldOutCell sample = samples.get(s);
            double mean = estimate(sample.values());
            double weight = Math.sqrt(sample.weight() * (mean + 1) / ((mean + 1e-6) * (1 + mean / 30)));
            residuals[s] = (float) (weight * (sample.truth() - mean));
            for (int f = 0; f < n; f++) {
                columns[f][s] = (float) (weight * mean * (f == 0 ? 1 : sample.values()[f]));
            }
            noise += Math.pow(residuals[s] * weight * mean, 2);
            information += Math.pow(weight * mean, 2);
        }
        double ridge = RIDGE * (noise / information + 1e-6);
        DMatrixRMaj system = new DMatrixRMaj(n, n);
        DMatrixRMaj right = new DMatrixRMaj(n, 1);
        for (int f = 0; f < n; f++) {
            for (int g = 0; g <= f; g++) {
                system.set(f, g, Vectors.dot(columns[f], columns[g]));
                system.set(g, f, system.get(f, g));
            }
            // Held-out slots share their weather, so their common level is worth far fewer samples than they are.
            double own = f == 0 ? ridge + system.get(0, 0) : ridge + 0.01 * system.get(f, f);
            system.add(f, f, own);
            right.set(f, Vectors.dot(columns[f], residuals) - own * weights[f]);
        }
        DMatrixRMaj change = new DMatrixRMaj(n, 1);
        if (CommonOps_DDRM.solve(system, right, change)) {
            for (int f = 0; f < n; f++) {
                weights[f] += (float) change.get(f);
            }
        }
    }

    double estimate(float[] values) {
        float log = weights[0];
        for (int f = 1; f < weights.length; f++) {
            log += weights[f] * values[f];
        }
        return values[0] * factor(log);
    }

    private static float factor(float log) {
        return (float) Math.exp(Math.max(-MOST_LOG, Math.min(MOST_LOG, log)));
    }

    /** The model whose only row is the blend of another's. */
    Predictor of(Predictor signs) {
        return () -> {
            Predictor.Reader reader = signs.reader();
            return pair -> {
                float[][] rows = reader.read(pair);
                float[] estimate = new float[rows[0].length];
                Vectors.addRows(weights, rows, 1, weights.length, estimate);
                for (int k = 0; k < estimate.length; k++) {
                    estimate[k] = rows[0][k] * factor(weights[0] + estimate[k]);
                }
                return new float[][] {estimate};
            };
        };
    }
}
