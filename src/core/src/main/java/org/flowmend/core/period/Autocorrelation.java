package org.flowmend.core.period;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The circular autocorrelation of a standardised series, over the products that have both their values. */
final class Autocorrelation {
    private static final int MOST_MULTIPLES = 14;

    private final double[] series;

    Autocorrelation(double[] series) {
        this.series = series;
    }

    double at(int lag) {
        double sum = 0;
        int products = 0;
        for (int t = 0; t < series.length; t++) {
            double product = series[t] * series[(t + lag) % series.length];
            if (!Double.isNaN(product)) {
                sum += product;
                products++;
            }
        }
        return products == 0 ? 0 : sum / products;
    }

    /** The lag of the highest value strictly between two lags, if a parabola through the range is concave. */
    OptionalInt peak(int from, int to) {
        double[] values = IntStream.rangeClosed(from, to).mapToDouble(this::at).toArray();
        double middle = (values.length - 1) / 2.0;
        double meanSquare = (values.length * values.length - 1) / 12.0;
        double curvature = 0;
        int best = 0;
        for (int i = 0; i < values.length; i++) {
            curvature += values[i] * ((i - middle) * (i - middle) - meanSquare);
            best = values[i] > values[best] ? i : best;
        }
        return curvature < 0 && best > 0 && best < values.length - 1
                ? OptionalInt.of(from + best)
                : OptionalInt.empty();
    }

    /**
     * The lag near this one over whose multiples some series change least. A peak can be a slot off, with few whole
     * products or where going round the end breaks the rhythm, and that slot grows with each multiple.
     */
    static int sharpened(int lag, List<double[]> all) {
        int reach = lag < 4 ? 0 : 1 + lag / 24;
        int multiples = Math.max(1, Math.min(MOST_MULTIPLES, all.get(0).length / 2 / lag));
        return IntStream.rangeClosed(lag - reach, lag + reach)
                .boxed()
                .min(Comparator.comparingDouble(near -> change(all, near, multiples)))
                .orElseThrow();
    }

    private static double change(List<double[]> all, int lag, int multiples) {
        double squares = 0;
        long steps = 0;
        for (double[] one : all) {
            for (int apart = lag; apart <= multiples * lag; apart += lag) {
                for (int t = apart; t < one.length; t++) {
                    double step = one[t] - one[t - apart];
                    if (!Double.isNaN(step)) {
                        squares += step * step;
                        steps++;
                    }
                }
            }
        }
        return steps == 0 ? Double.POSITIVE_INFINITY : squares / (double) steps;
    }
}
