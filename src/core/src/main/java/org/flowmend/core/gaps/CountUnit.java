package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;

/**
 * The count that stands for one trip. The gap finder, the model and the intervals take counts for Poisson, so a
 * table that was scaled, by an expansion factor or to a rate, is divided by this first.
 */
final class CountUnit {
    private CountUnit() {}

    static double of(Observations data) {
        FlowCounts counts = data.counts();
        double[] positive = IntStream.range(0, counts.first(counts.pairs()))
                .mapToDouble(counts::value)
                .filter(value -> value > 0)
                .toArray();
        if (Arrays.stream(positive).allMatch(value -> value == Math.rint(value) && value < 1e15)) {
            long divisor =
                    Arrays.stream(positive).mapToLong(value -> (long) value).reduce(0, CountUnit::gcd);
            // Whole numbers that are never small, in a table that has zeros, were scaled up and rounded.
            double least = Arrays.stream(positive).min().orElse(1);
            boolean sparse = positive.length < 0.5 * counts.pairs() * counts.slots();
            return positive.length < 30
                    ? 1
                    : sparse && least > 1 ? Math.max((double) divisor, Math.min(least, roughness(data))) : divisor;
        }
        Arrays.sort(positive);
        double low = positive[positive.length / 10];
        return Math.max(low * 1e-4, Math.min(low, roughness(data)));
    }

    /** The same, but a common factor counts only as far as the noise bears it out: a steady 20 an hour is 20 trips. */
    static double inNoise(Observations data) {
        double unit = of(data);
        return unit <= 1 ? unit : Math.max(1, Math.min(unit, roughness(data)));
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    /** The median over pairs of the squared steps between slots over their sums, which is the unit for Poisson counts. */
    private static double roughness(Observations data) {
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        DoubleStream.Builder ratios = DoubleStream.builder();
        for (int pair : data.busiest(2000)) {
            data.read(pair, values, measured);
            double steps = 0;
            double sums = 0;
            for (int k = 1; k < values.length; k++) {
                if (measured[k] == 1 && measured[k - 1] == 1) {
                    steps += Math.pow(values[k] - values[k - 1], 2);
                    sums += values[k] + values[k - 1];
                }
            }
            if (sums > 0) {
                ratios.add(steps / sums);
            }
        }
        double[] sorted = ratios.build().sorted().toArray();
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[sorted.length / 2];
    }
}
