package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;

/**
 * How much a flow differs between two ordinary times. For sums a and b over so many days each,
 *
 * <pre>
 * variance of a - b = dispersion (a + b) + spread^2 (a^2 + b^2),   spread^2 = lasting^2 + daily^2 / days
 * </pre>
 *
 * @param tail how many times further than by the normal law the most changed flow of an ordinary pair of times strays
 * @param networkDaily the same relative spread for the whole network, from one day to the same day a week on
 * @param networkWeekly and from one week to the next
 */
public record Variation(
        double dispersion, double daily, double lasting, double tail, double networkDaily, double networkWeekly) {
    /** The busiest pairs hold nearly all flows that could be told apart. */
    private static final int MOST_PAIRS = 2000;

    private static final int MOST_TIMES = 60;

    /** The tail is that of the worst of ten comparisons, but at most so many times the median's, since one may hold a real change. */
    private static final double MOST_OVER_MEDIAN = 1.5;

    /** From the days of a feed that were wholly measured. */
    static Variation of(CountSeries data) {
        Cycle days = Calendar.days(data.axis());
        float[] values = new float[data.slots()];
        float[] exposure = new float[data.slots()];
        float[] lengths = days.sums(Vectors.ones(data.slots()));
        FlowCounts counts = data.counts();
        double[] sizes = IntStream.range(0, data.pairs())
                .mapToDouble(p -> IntStream.range(counts.first(p), counts.first(p + 1))
                        .mapToDouble(counts::value)
                        .sum())
                .toArray();
        List<float[]> pairs = new ArrayList<>();
        for (int p : Vectors.largest(sizes, MOST_PAIRS)) {
            data.read(p, values, exposure);
            float[] byDay = days.sums(values);
            float[] seen = days.sums(exposure);
            IntStream.range(0, byDay.length).forEach(d -> byDay[d] = seen[d] >= lengths[d] / 2 ? byDay[d] : Float.NaN);
            pairs.add(byDay);
        }
        int week = days.classes() > 7 && data.axis().slot().toDays() <= 1 ? 7 : 1;
        List<double[][]> byDay = sums(pairs, 1, week);
        List<double[][]> byWeek = sums(pairs, week, week);
        double dispersion =
                Math.max(1, mean(byDay, (a, b) -> a + b < 10 ? 1 : 0, (a, b) -> (a - b) * (a - b) / (a + b)));
        double day = square(byDay, dispersion);
        double weekly = byWeek.isEmpty() ? day : Math.min(day, square(byWeek, dispersion));
        double daily = week == 1 ? 0 : Math.min(day, (day - weekly) * week / (week - 1));
        return new Variation(
                dispersion,
                Math.sqrt(daily),
                Math.sqrt(day - daily),
                byWeek.isEmpty() ? tail(byDay, dispersion, day) : tail(byWeek, dispersion, day - daily + daily / week),
                network(byDay),
                network(byWeek.isEmpty() ? byDay : byWeek));
    }

    /** For some times, each pair's sums over so many days and over those a lag later. */
    private static List<double[][]> sums(List<float[]> pairs, int length, int lag) {
        int room = pairs.isEmpty() ? 0 : pairs.get(0).length - length - lag + 1;
        return IntStream.iterate(0, from -> from < room, from -> from + 1 + room / MOST_TIMES)
                .mapToObj(from -> pairs.stream()
                        .map(days -> IntStream.of(from, from + lag)
                                .mapToDouble(first -> Vectors.sum(Arrays.copyOfRange(days, first, first + length)))
                                .toArray())
                        .filter(both -> both[0] + both[1] > 0)
                        .toArray(double[][]::new))
                .filter(time -> time.length > 0)
                .toList();
    }

    /** The median over the times of a weighted mean over the pairs, so that one changed time does not count. */
    private static double mean(List<double[][]> times, DoubleBinaryOperator weight, DoubleBinaryOperator value) {
        return quantile(
                times.stream()
                        .mapToDouble(time -> Arrays.stream(time)
                                        .mapToDouble(both -> weight.applyAsDouble(both[0], both[1])
                                                * value.applyAsDouble(both[0], both[1]))
                                        .sum()
                                / Arrays.stream(time)
                                        .mapToDouble(both -> weight.applyAsDouble(both[0], both[1]))
                                        .sum()),
                0.5);
    }

    private static double square(List<double[][]> times, double dispersion) {
        return Math.max(
                0,
                mean(
                        times,
                        (a, b) -> Math.pow((a + b) / (a + b + 100), 2),
                        (a, b) -> ((a - b) * (a - b) - dispersion * (a + b)) / (a * a + b * b)));
    }

    private static double tail(List<double[][]> times, double dispersion, double square) {
        double[] worst = times.stream()
                .mapToDouble(time -> Arrays.stream(time)
                                .mapToDouble(both -> Math.abs(both[0] - both[1])
                                        / Math.sqrt(dispersion * (both[0] + both[1])
                                                + square * (both[0] * both[0] + both[1] * both[1])))
                                .max()
                                .orElse(0)
                        / Math.sqrt(
                                2 * Math.log(10.0 * time.length) - Math.log(Math.PI * Math.log(10.0 * time.length))))
                .toArray();
        return Math.max(
                1,
                Math.min(
                        quantile(Arrays.stream(worst), 0.95) * 1.05,
                        MOST_OVER_MEDIAN * quantile(Arrays.stream(worst), 0.5)));
    }

    private static double network(List<double[][]> times) {
        return quantile(
                        times.stream()
                                .mapToDouble(time -> Math.abs(Math.log(Arrays.stream(time)
                                                .mapToDouble(both -> both[0])
                                                .sum()
                                        / Arrays.stream(time)
                                                .mapToDouble(both -> both[1])
                                                .sum()))),
                        0.68)
                / Math.sqrt(2);
    }

    private static double quantile(DoubleStream values, double share) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
    }
}
