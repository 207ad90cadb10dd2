package org.flowmend.core.internal.effects;

import org.flowmend.core.internal.linalg.Vectors;

/**
 * A trend whose log x is an AR(1) series with heavy-tailed steps, so that it moves slowly but may jump:
 *
 * <pre>
 * O_d ~ Poisson(E_d exp(x_d) noise_d),   x_d = correlation x_(d-1) + step_d,   step_d ~ Student's t
 * </pre>
 *
 * The posterior mode is found by iteratively reweighted tridiagonal solves, as in Fahrmeir (1992), "Posterior mode
 * estimation by extended Kalman filtering for multivariate dynamic generalized linear models". The three settings come
 * from the autocovariances of many series together.
 *
 * @param variance that of x
 * @param noise the variance of a day's own factor
 */
public record SmoothTrend(double variance, double correlation, double noise) implements Trend {
    /** With fewer days a trend cannot be told from the days' own noise. */
    private static final int FEWEST_DAYS = 10;

    /** The far lag is a week, at which a weekly rhythm cannot hide the trend. */
    private static final int FAR_LAG = 7;

    /** Faster swings are left to the residual features; a correlation of 1 would have no mean to return to. */
    private static final double LEAST_CORRELATION = 0.8;

    private static final double MOST_CORRELATION = 0.995;

    /** The expected count above which a day's ratio is no surer, so that all busy series have the same say. */
    private static final double SURE_COUNT = 10;

    /** A ratio counts as at most this, lest one festival set the variance. */
    private static final double MOST_RATIO = 4;

    private static final double DEGREES_OF_FREEDOM = 3;
    private static final int STEPS = 4;

    public static Trend suiting(float[][] observed, float[][] expected) {
        if (observed.length == 0 || observed[0].length < FEWEST_DAYS) {
            return FLAT;
        }
        double near = covariance(observed, expected, 1);
        double far = covariance(observed, expected, FAR_LAG);
        if (!(Math.min(near, far) > 1e-5)) {
            return FLAT;
        }
        double correlation =
                Math.max(LEAST_CORRELATION, Math.min(MOST_CORRELATION, Math.pow(far / near, 1.0 / (FAR_LAG - 1))));
        // Only the part of the next day's covariance that lasts a week is trend.
        double variance = Math.min(near / correlation, far / Math.pow(correlation, FAR_LAG));
        return new SmoothTrend(
                variance, correlation, Math.max(0.05 * variance, covariance(observed, expected, 0) - variance));
    }

    /** Of the ratios at a lag, without what Poisson noise adds at lag 0. */
    private static double covariance(float[][] observed, float[][] expected, int lag) {
        double products = 0;
        double weights = 1e-9;
        for (int s = 0; s < observed.length; s++) {
            float[] o = observed[s];
            float[] e = expected[s];
            for (int d = lag; d < o.length; d++) {
                double weight = 1 / ((e[d] + SURE_COUNT) * (e[d - lag] + SURE_COUNT));
                products += weight * (residual(o[d], e[d]) * residual(o[d - lag], e[d - lag]) - (lag == 0 ? e[d] : 0));
                weights += weight * e[d] * e[d - lag];
            }
        }
        return products / weights;
    }

    private static double residual(double observed, double expected) {
        return Math.min(observed, MOST_RATIO * (expected + 1)) - expected;
    }

    @Override
    public float[] effects(float[] observed, float[] expected) {
        int days = observed.length;
        double stepVariance = variance * (1 - correlation * correlation);
        double[] logs = new double[days];
        double[] carries = new double[days];
        double[] links = new double[days + 1];
        float[] effects = Vectors.ones(days);
        for (int step = 0; step < STEPS; step++) {
            for (int d = 1; d < days; d++) {
                double change = logs[d] - correlation * logs[d - 1];
                links[d] = step == 0
                        ? 1 / stepVariance
                        : (DEGREES_OF_FREEDOM + 1) / (DEGREES_OF_FREEDOM * stepVariance + change * change);
            }
            double solved = 0;
            for (int d = 0; d < days; d++) {
                double mean = expected[d] * effects[d];
                double damping = 1 / (1 + mean * noise);
                double pull = damping * (mean * logs[d] + Math.min(observed[d] - mean, 2 * (mean + 1)));
                double own =
                        mean * damping + (d == 0 ? 1 / variance : links[d]) + links[d + 1] * correlation * correlation;
                double back = links[d] * correlation;
                double inverse = 1 / (own - (d == 0 ? 0 : back * carries[d - 1]));
                solved = (pull + back * solved) * inverse;
                carries[d] = links[d + 1] * correlation * inverse;
                logs[d] = solved;
            }
            for (int d = days - 1; d >= 0; d--) {
                logs[d] += d + 1 < days ? carries[d] * logs[d + 1] : 0;
                effects[d] = (float) Math.exp(Math.min(logs[d], 5));
            }
        }
        return effects;
    }
}
