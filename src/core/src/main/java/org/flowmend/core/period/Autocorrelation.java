package org.flowmend.core.period;

import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The circular autocorrelation of a standardised series, over the products that have both their values. */
final class Autocorrelation {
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
}
