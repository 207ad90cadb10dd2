package org.flowmend.core.completion.internal.interval;

import org.flowmend.core.flows.SumInterval;

/**
 * The 5% and 95% points of counts with variance {@code mean + mean^2 / shape}, tabulated over the mean. They are
 * Lancaster's mid-p points: a count is inside when the chance of a smaller one plus half its own lies from 5% to 95%.
 * Plain quantiles of whole numbers would hold far more than 90% of small counts.
 */
public final class NegativeBinomial {
    private static final double TAIL = 0.05;

    /** Below this mean both points are 0, and above the next a gamma distribution is close enough. */
    private static final double LEAST_MEAN = 0.04;

    private static final double MOST_SUMMED = 300;

    /** The table's means lie 1% apart. */
    private static final int STEPS_AN_E = 100;

    final double shape;
    private final int[] lows;
    private final int[] highs;

    NegativeBinomial(double shape) {
        this.shape = shape;
        lows = new int[step(MOST_SUMMED) + 1];
        highs = new int[lows.length];
        for (int step = 1; step < lows.length; step++) {
            double mean = LEAST_MEAN * Math.exp((double) step / STEPS_AN_E);
            double chance = Math.pow(shape / (shape + mean), shape);
            double below = 0;
            for (int count = 0; below + chance / 2 <= 1 - TAIL; count++) {
                lows[step] = below + chance / 2 < TAIL ? count + 1 : lows[step];
                highs[step] = count;
                below += chance;
                chance *= (count + shape) / (count + 1) * mean / (shape + mean);
            }
        }
    }

    private static int step(double mean) {
        return mean <= LEAST_MEAN ? 0 : (int) Math.round(Math.log(mean / LEAST_MEAN) * STEPS_AN_E);
    }

    /** The 95% point, or the 5% point. */
    public double point(double mean, boolean upper) {
        if (mean <= MOST_SUMMED) {
            return (upper ? highs : lows)[step(mean)];
        }
        SumInterval gamma = new SumInterval(mean, 0, mean + mean * mean / shape, 0);
        return Math.rint(upper ? gamma.high() : gamma.low());
    }
}
