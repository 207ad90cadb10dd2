package org.flowmend.io.gpkg;

import org.flowmend.core.flows.SumInterval;

/**
 * A number of trips with its interval, and how many of them were counted.
 *
 * @param observed what the records hold, which in a declared gap is no part of the sum
 */
public record Figure(SumInterval sum, double observed) {
    public static final Figure ZERO = new Figure(SumInterval.ZERO, 0);

    /** A blank, where a gap was left unfilled, is what was counted there. */
    static Figure of(SumInterval sum, double observed) {
        double counted = observed > 0 ? observed : 0;
        return new Figure(Double.isNaN(sum.flow()) ? new SumInterval(counted, counted, 0, 0) : sum, counted);
    }

    public Figure plus(Figure other) {
        return new Figure(sum.plus(other.sum), observed + other.observed);
    }

    public Figure times(double factor) {
        return new Figure(
                new SumInterval(
                        sum.flow() * factor,
                        sum.counted() * factor,
                        sum.ownVariance() * factor * factor,
                        sum.sharedSd() * factor),
                observed * factor);
    }

    public double trips() {
        return sum.flow();
    }

    public double estimated() {
        return Math.max(0, sum.flow() - sum.counted());
    }
}
