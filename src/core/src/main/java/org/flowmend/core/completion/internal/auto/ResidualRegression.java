package org.flowmend.core.completion.internal.auto;

import java.util.List;
import java.util.function.ToIntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * The final estimate, a log-linear regression on the {@link ResidualFeatures}:
 *
 * <pre>
 * mean = level exp(weights . features)
 * </pre>
 *
 * The weights are fitted to held-out cells by iteratively reweighted least squares (McCullagh and Nelder, <i>Generalized
 * Linear Models</i>, 1989), with a ridge that leaves the level as it is where those cells are few.
 */
final class ResidualRegression {
    /** The model is nearly linear in its small weights, so more steps change nothing. */
    private static final int STEPS = 3;

    /** One over the prior variance of a weight: a feature is expected to move the level by a tenth of its own size. */
    private static final double RIDGE = 100;

    /** Features of neighbouring windows are nearly collinear, so each weight also gives up this share of its information. */
    private static final double COLLINEAR = 0.01;

    /**
     * Cells are weighted as for least squares, since the busy ones make up the error that users see. Above this mean, the
     * error grows with the mean rather than with its root, and the weight falls so that a few cells do not decide.
     */
    private static final double BUSY_MEAN = 30;

    /** No features move a level by more than a factor of e squared. */
    private static final float MOST_LOG = 2;

    private final float[] weights = new float[ResidualFeatures.ROWS];

    /** Each sample's values are the level, then the features. */
    private ResidualRegression(List<HeldOutCell> samples, Workers workers) {
        for (int step = 0; step < STEPS && !samples.isEmpty(); step++) {
            workers.checkpoint();
            improve(samples);
        }
    }

    /** One regression without each group of cells, and a last one on them all. */
    static List<ResidualRegression> crossFitted(
            List<HeldOutCell> cells, ToIntFunction<HeldOutCell> groupOf, int groups, Workers workers) {
        return workers.map(
                groups + 1,
                g -> new ResidualRegression(
                        cells.stream().filter(c -> groupOf.applyAsInt(c) != g).toList(), workers));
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
            double weight = Math.sqrt(sample.weight() * (mean + 1) / ((mean + 1e-6) * (1 + mean / BUSY_MEAN)));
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
            double own = f == 0 ? ridge + system.get(0, 0) : ridge + COLLINEAR * system.get(f, f);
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

    /** The model whose only row is this estimate from another's. */
    Predictor of(Predictor features) {
        return () -> {
            Predictor.Reader reader = features.reader();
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
