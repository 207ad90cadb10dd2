package org.flowmend.core.flows;

/**
 * A sum of flows with its 90% interval. Each estimate's error has a part of its own, and a part that it shares with the
 * estimates around it, as when all trips of a lost day were fewer because it rained:
 *
 * <pre>
 * variance of the sum = sum(own sd^2) + (sum(shared sd))^2
 * </pre>
 *
 * What was not counted is taken to follow a gamma distribution with that variance, so the interval never falls below
 * the counts. All four components simply add up, so sums can be stored and summed again.
 *
 * @param counted the part of the flow that was observed
 * @param ownVariance the sum of the squares of the rows' own standard deviations
 * @param sharedSd the sum of the rows' shared standard deviations
 */
public record SumInterval(double flow, double counted, double ownVariance, double sharedSd) {
    /** The sum of no rows. */
    public static final SumInterval ZERO = new SumInterval(0, 0, 0, 0);

    /** The 95% point of the standard normal distribution. */
    private static final double Z = 1.6448536;

    /** One row. A blank, NaN, counts as 0 for all but the flow. */
    public static SumInterval of(double flow, double observed, double ownSd, double sharedSd) {
        return new SumInterval(flow, known(observed), known(ownSd * ownSd), known(sharedSd));
    }

    /**
     * One row that has an interval but no standard deviations, as in a result of format 1. What chance explains of its
     * width is taken for its own, and the rest for shared.
     */
    public static SumInterval ofBounds(double flow, double observed, double low, double high) {
        double estimated = Double.isNaN(low) ? 0 : Math.max(0, flow - known(observed));
        double variance = known(Math.pow((high - low) / (2 * Z), 2));
        return new SumInterval(
                flow, known(observed), estimated, Math.min(estimated, Math.sqrt(Math.max(0, variance - estimated))));
    }

    private static double known(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    public SumInterval plus(SumInterval other) {
        return new SumInterval(
                flow + other.flow, counted + other.counted, ownVariance + other.ownVariance, sharedSd + other.sharedSd);
    }

    /** The 5% point, between the counted part and the flow. */
    public double low() {
        return Math.min(flow, point(-Z));
    }

    /** The 95% point; never below the flow. */
    public double high() {
        return Math.max(flow, point(Z));
    }

    /** By Wilson and Hilferty (1931), "The distribution of chi-square": the cube root of a gamma is nearly normal. */
    private double point(double z) {
        double mean = flow - counted;
        if (!(mean > 0)) {
            return flow;
        }
        double ninth = (ownVariance + sharedSd * sharedSd) / (9 * mean * mean);
        double root = Math.max(0, 1 - ninth + z * Math.sqrt(ninth));
        return counted + mean * root * root * root;
    }
}
