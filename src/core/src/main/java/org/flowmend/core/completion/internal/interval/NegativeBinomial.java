package org.flowmend.core.completion.internal.interval;

/** The 5% and 95% points of counts with variance {@code mean + mean^2 / shape}, tabulated over the mean. */
public final class NegativeBinomial {
    private static final double TAIL = 0.05;
    private static final double NORMAL_POINT = 1.6448536;
    private static final double LEAST_MEAN = 0.04;
    private static final double MOST_SUMMED = 300;
    private static final int STEPS_AN_E = 100;

    private final double shape;
    private final int[] lows;
    private final int[] highs;

    NegativeBinomial(double shape) {
        this.shape = shape;
        lows = new int[step(MOST_SUMMED) + 1];
        highs = new int[lows.length];
        for (int step = 1; step < lows.length; step++) {
            double mean = LEAST_MEAN * Math.exp((double) step / STEPS_AN_E);
            double chance = Math.pow(shape / (shape + mean), shape);
            int count = 0;
            for (double sum = chance; sum < 1 - TAIL; sum += chance) {
                lows[step] = sum < TAIL ? count + 1 : lows[step];
                chance *= (count + shape) / (count + 1) * mean / (shape + mean);
                count++;
            }
            highs[step] = count;
        }
    }

    private static int step(double mean) {
        return mean <= LEAST_MEAN ? 0 : (int) Math.round(Math.log(mean / LEAST_MEAN) * STEPS_AN_E);
    }

    public double low(double mean) {
        return mean <= MOST_SUMMED ? lows[step(mean)] : Math.floor(gammaPoint(mean, -NORMAL_POINT));
    }

    public double high(double mean) {
        return mean <= MOST_SUMMED ? highs[step(mean)] : Math.ceil(gammaPoint(mean, NORMAL_POINT));
    }

    /** Wilson and Hilferty's approximation, for the gamma distribution with the same mean and variance. */
    private double gammaPoint(double mean, double normal) {
        double ninth = (1 / mean + 1 / shape) / 9;
        return mean * Math.pow(Math.max(0, 1 - ninth + normal * Math.sqrt(ninth)), 3);
    }
}
