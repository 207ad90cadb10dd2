package org.flowmend.core.internal.effects;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which slots repeat, such as the time of day.
 *
 * @param classOf the class of each slot
 * @param lag the distance between classes at which their likeness is measured; 0 when they have no order
 */
public record Cycle(int[] classOf, int classes, int lag) {
    /** Neighbouring classes are never taken for more alike than this, lest a peak be smoothed away. */
    private static final double MOST_CORRELATION = 0.9;

    /** The expected count above which a class is no surer, so that all busy series have the same say. */
    private static final double SURE_COUNT = 50;

    /** The least count at which an effect is believed by half. */
    private static final double LEAST_PRIOR = 0.2;

    static Cycle of(int slots, int classes, int lag, IntUnaryOperator classOf) {
        return new Cycle(IntStream.range(0, slots).map(classOf).toArray(), classes, lag);
    }

    /** Writes the sums by class. */
    public void fold(float[] series, float[] sums) {
        Arrays.fill(sums, 0, classes, 0);
        for (int k = 0; k < classOf.length; k++) {
            sums[classOf[k]] += series[k];
        }
    }

    /** The sums by class. */
    public float[] sums(float[] series) {
        float[] sums = new float[classes];
        fold(series, sums);
        return sums;
    }

    /** Multiplies each slot by the effect of its class. */
    public void apply(float[] effects, float[] series) {
        for (int k = 0; k < classOf.length; k++) {
            series[k] *= effects[classOf[k]];
        }
    }

    /**
     * The shrinkage that suits some series, by moments. Only products of different slots enter the variance of the
     * effects, so noise beyond Poisson's is not taken for a pattern. Null when this cycle shows nothing.
     */
    @Nullable
    Shrinkage suiting(float[][] observed, float[][] expected) {
        Moments same = new Moments();
        Moments near = new Moments();
        Moments noise = new Moments();
        for (int s = 0; s < observed.length; s++) {
            addMoments(observed[s], expected[s], same, near, noise);
        }
        if (!(same.ratio() > 1e-5)) {
            return null;
        }
        double likeness = near.ratio() > 0 ? Math.min(near.ratio() / same.ratio(), MOST_CORRELATION) : 0;
        double dispersion = Math.max(1, (noise.residual - same.ratio() * noise.square) / noise.expected);
        return new Shrinkage(
                Math.max(LEAST_PRIOR, dispersion / same.ratio()), lag == 0 ? 0 : Math.pow(likeness, 1.0 / lag));
    }

    private void addMoments(float[] observed, float[] expected, Moments same, Moments near, Moments noise) {
        double[] r = new double[classes];
        double[] e = new double[classes];
        double[] rr = new double[classes];
        double[] ee = new double[classes];
        double[] rNext = new double[classes];
        double[] eNext = new double[classes];
        for (int k = 0; k < classOf.length; k++) {
            int c = classOf[k];
            double residual = observed[k] - expected[k];
            r[c] += residual;
            e[c] += expected[k];
            rr[c] += residual * residual;
            ee[c] += (double) expected[k] * expected[k];
            if (lag > 0 && k + lag < classOf.length && classOf[k + lag] == c + lag) {
                rNext[c] += residual * (observed[k + lag] - expected[k + lag]);
                eNext[c] += (double) expected[k] * expected[k + lag];
            }
        }
        for (int c = 0; c < classes; c++) {
            double damping = 1 / (1 + e[c] / SURE_COUNT);
            double weight = damping * damping;
            same.add(weight, r[c] * r[c] - rr[c], e[c] * e[c] - ee[c]);
            noise.add(weight, rr[c], e[c]);
            noise.square += weight * ee[c];
            if (lag > 0 && c + lag < classes) {
                near.add(
                        damping / (1 + e[c + lag] / SURE_COUNT),
                        r[c] * r[c + lag] - rNext[c],
                        e[c] * e[c + lag] - eNext[c]);
            }
        }
    }

    private static final class Moments {
        double residual;
        double expected;
        double square;

        void add(double weight, double ofResiduals, double ofExpected) {
            residual += weight * ofResiduals;
            expected += weight * ofExpected;
        }

        double ratio() {
            return expected > 1e-9 ? residual / expected : 0;
        }
    }
}
