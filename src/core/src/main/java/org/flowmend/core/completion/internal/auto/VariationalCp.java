package org.flowmend.core.completion.internal.auto;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * The effect {@code 1 + [[A, B, C]]} on a level: a CP model of {@code X / level - 1} over the busiest pairs, fitted by
 * variational Bayes. The penalties are the priors' variances, which are learnt, so components that the data does not
 * carry fade by themselves. The columns may be slots, or the classes of a cycle. This is automatic
 * relevance determination, as in Zhao, Zhang and Cichocki (2015), "Bayesian CP factorization of incomplete tensors with
 * automatic rank determination", with an AR(1) prior along the columns.
 */
final class VariationalCp {
    /** The held-out error hardly falls after so many sweeps. */
    private static final int SWEEPS = 12;

    /** Carrying all of the posterior's covariance from the start would drop components before they have found their pattern. */
    private static final double WARM_UP_SWEEPS = 4;

    /** A count pulls as if it were at most so many expectations above its own, lest one festival take a component. */
    private static final int MOST_EXCESS = 4;

    /** The sum of components is linear, and is cut where it would give no trips or absurdly many. */
    private static final float LEAST_EFFECT = 0.1f;

    private static final float MOST_EFFECT = 6;

    /** The expected count at which a cell gets half its weight. */
    private static final double QUIET = 0.4;
    /** The expected count beyond which a cell's weight hardly grows. */
    private static final double SATURATION = 200;

    private final float[][] origins;
    private final float[][] destinations;
    private final float[][] series;

    /** Fits the rows {@code observed} and {@code expected}, those of the listed pairs {@code pairs}. */
    VariationalCp(
            FlowCounts counts, int[] pairs, float[][] observed, float[][] expected, Shape shape, Workers workers) {

        int columns = observed[0].length;
        float[][] weights = new float[pairs.length][columns];
        float[][] pulls = new float[pairs.length][columns];
        for (int p = 0; p < pairs.length; p++) {
            for (int k = 0; k < columns; k++) {
                float e = expected[p][k];
                // A lone trip where next to none was expected is a huge ratio, so such cells count for less.
                float damping = (float) (e / (e + QUIET) / (shape.dispersion() + e / SATURATION));
                weights[p][k] = e * damping;
                pulls[p][k] = (float) Math.min(observed[p][k] - e, MOST_EXCESS * (e + shape.dispersion())) * damping;
            }
        }
        float[][] weightsByColumn = Vectors.transposed(weights);
        float[][] pullsByColumn = Vectors.transposed(pulls);
        int[] from = Arrays.stream(pairs).map(counts::origin).toArray();
        int[] to = Arrays.stream(pairs).map(counts::destination).toArray();
        SplittableRandom random = new SplittableRandom(shape.seed());
        ZoneFactors a = new ZoneFactors(counts.zones(), shape.rank(), random);
        ZoneFactors b = new ZoneFactors(counts.zones(), shape.rank(), random);
        TimeFactors c = new TimeFactors(columns, shape.rank());
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            workers.checkpoint();
            double doubt = Math.min(1, sweep / WARM_UP_SWEEPS);
            c.update(
                    weighted(byPair(a.second, from, b.second, to), weights),
                    weighted(byPair(a.mean, from, b.mean, to), pulls),
                    doubt);
            workers.checkpoint();
            float[][] grams = weighted(c.second, weightsByColumn);
            float[][] sums = weighted(c.mean, pullsByColumn);
            for (int inner = 0; inner < 2; inner++) {
                a.update(from, to, b, grams, sums, doubt);
                b.update(to, from, a, grams, sums, doubt);
            }
        }
        origins = a.mean;
        destinations = b.mean;
        series = Vectors.transposed(c.mean);
    }

    /**
     * The size of a model, and its noise.
     *
     * @param dispersion the variance of small counts over their mean
     */
    record Shape(int rank, double dispersion, long seed) {}

    private static float[][] byPair(float[][] a, int[] from, float[][] b, int[] to) {
        float[][] products = new float[from.length][a[0].length];
        for (int p = 0; p < from.length; p++) {
            Vectors.multiply(a[from[p]], b[to[p]], products[p]);
        }
        return products;
    }

    /** {@code weights' values}, computed so that the inner loop runs along the weights' long rows. */
    private static float[][] weighted(float[][] values, float[][] weights) {
        return Vectors.transposed(Vectors.product(Vectors.transposed(values), weights));
    }

    /** Writes a pair's effect in every column. */
    void read(int origin, int destination, float[] effect) {
        float[] loadings = new float[series.length];
        Vectors.multiply(origins[origin], destinations[destination], loadings);
        Arrays.fill(effect, 1);
        Vectors.addRows(loadings, series, 0, series.length, effect);
        for (int k = 0; k < effect.length; k++) {
            effect[k] = Math.min(Math.max(effect[k], LEAST_EFFECT), MOST_EFFECT);
        }
    }
}
