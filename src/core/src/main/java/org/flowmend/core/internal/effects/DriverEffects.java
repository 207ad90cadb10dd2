package org.flowmend.core.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * What the weather and the holidays do to the network's traffic, as a factor in each slot. The days' totals are
 * regressed on the {@link Drivers} first, and then the slots within their days on hourly weather.
 */
public final class DriverEffects {
    /** Seasons of the year last about a month, and a spell of weather a day or two; a shower lasts two hours. */
    private static final double SEASON_DAYS = 30;

    private static final double SPELL_DAYS = 1.5;

    /** Each term starts with this share of the variance, and one that is moved by a day with a fifth of that. */
    private static final double PRIOR = 0.03;

    /** The days of the week nearly always differ, so they start with more. */
    private static final double WEEKDAY_PRIOR = 0.2;

    /** Fewer days teach nothing of the weather. */
    private static final int FEWEST_DAYS = 10;

    /** A difference of less than this between a column's low and high values is not worth a sentence. */
    private static final double NOTABLE = 0.02;

    /**
     * What one column does.
     *
     * @param lag how many days later its values fit best
     * @param change the share by which there are more trips at the value {@code high} than at {@code low}
     */
    public record Lesson(Circumstances.Weather column, int lag, double low, double high, double change) {}

    /** By slot, the factor of all, and that of the weather alone. */
    final float[] factor;

    public final float[] weather;
    public final List<Lesson> lessons = new ArrayList<>();

    /** {@code expected} is from the seasons alone, in the measured part of each slot; {@code usual} is in the whole of it. */
    DriverEffects(Drivers drivers, float[] observed, float[] expected, float[] usual, IntUnaryOperator weekday) {
        TimeAxis axis = drivers.axis;
        Cycle days = Calendar.days(axis);
        factor = Vectors.ones(axis.size());
        weather = Vectors.ones(axis.size());
        float[] counts = days.sums(observed);
        float[] means = days.sums(expected);
        if (IntStream.range(0, means.length).filter(d -> means[d] > 0).count() < FEWEST_DAYS) {
            return;
        }

        float[][] weekdays = new float[7][days.classes()];
        IntStream.range(0, axis.size()).forEach(k -> weekdays[weekday.applyAsInt(k)][days.classOf()[k]] = 1);
        Fit byDay = fit(drivers.byDay, weekdays, counts, means, days.sums(usual), SEASON_DAYS, SPELL_DAYS);
        apply(drivers.byDay, byDay.weights(), k -> days.classOf()[k]);
        learn(drivers.byDay, byDay);
        if (!drivers.bySlot.isEmpty()) {
            float[] level = expected.clone();
            IntStream.range(0, level.length)
                    .forEach(k -> level[k] *= (counts[days.classOf()[k]] + 0.5f) / (means[days.classOf()[k]] + 0.5f));
            double day = axis.slotsPerDay();
            apply(
                    drivers.bySlot,
                    fit(drivers.bySlot, new float[0][], observed, level, level, day / 2, day / 12)
                            .weights(),
                    k -> k);
        }
    }

    private record Fit(double[][] weights, boolean[] clear) {}

    private static Fit fit(
            List<Drivers.Term> terms, float[][] others, float[] counts, float[] means, float[] whole, double... times) {
        double[] y = IntStream.range(0, counts.length)
                .mapToDouble(t -> Math.log((counts[t] + 0.5) / (means[t] + 0.5)))
                .toArray();
        // A quarter of a day says less of the day than its count suggests, since the rain may have fallen in the rest.
        double swing = IntStream.range(0, y.length)
                .filter(t -> means[t] > 0)
                .mapToDouble(t -> y[t] * y[t])
                .average()
                .orElse(0);
        double[] noise = IntStream.range(0, y.length)
                .mapToDouble(t -> means[t] > 0
                        ? 1 / Math.min(means[t], counts[t] + 0.5) + swing * Math.max(0, 1 - means[t] / whole[t])
                        : Double.POSITIVE_INFINITY)
                .toArray();
        List<float[][]> groups = new ArrayList<>();
        double[] spreads = new double[terms.size()];
        for (Drivers.Term term : terms) {
            double spread = term.weather() == null ? 1 : spread(term.columns()[0]);
            spreads[groups.size()] = spread;
            groups.add(Arrays.stream(term.columns())
                    .map(column -> standard(column, term.weather() == null ? 0 : mean(column), spread))
                    .toArray(float[][]::new));
        }
        groups.add(others);
        // A holiday's columns are 0 or 1, and one day of it can be as far off as the whole series swings.
        double[] priors = DoubleStream.concat(
                        terms.stream()
                                .mapToDouble(term -> term.weather() == null ? 1 : term.lag() == 0 ? PRIOR : PRIOR / 5),
                        DoubleStream.of(WEEKDAY_PRIOR))
                .toArray();
        SerialRegression fitted = new SerialRegression(y, noise, groups, priors, times);
        return new Fit(
                IntStream.range(0, terms.size())
                        .mapToObj(g -> Arrays.stream(fitted.weights[g])
                                .map(weight -> weight / spreads[g])
                                .toArray())
                        .toArray(double[][]::new),
                fitted.clear);
    }

    private static double mean(float[] column) {
        return Vectors.sum(column) / column.length;
    }

    private static double spread(float[] column) {
        float[] centred = standard(column, mean(column), 1);
        return Math.sqrt(Vectors.dot(centred, centred) / column.length) + 1e-4;
    }

    private static float[] standard(float[] column, double mean, double spread) {
        float[] standard = new float[column.length];
        IntStream.range(0, column.length).forEach(t -> standard[t] = (float) ((column[t] - mean) / spread));
        return standard;
    }

    private void apply(List<Drivers.Term> terms, double[][] weights, IntUnaryOperator rowOf) {
        for (int g = 0; g < terms.size(); g++) {
            for (int c = 0; c < weights[g].length; c++) {
                float[] column = terms.get(g).columns()[c];
                double centre = terms.get(g).weather() == null ? 0 : mean(column);
                for (int k = 0; k < factor.length; k++) {
                    float effect = (float) Math.exp(weights[g][c] * (column[rowOf.applyAsInt(k)] - centre));
                    factor[k] *= effect;
                    weather[k] *= terms.get(g).weather() == null ? 1 : effect;
                }
            }
        }
    }

    /** For each column, the lag at which it does most, between values that a tenth of its days stay below and above. */
    private void learn(List<Drivers.Term> terms, Fit fit) {
        Map<Circumstances.Weather, Lesson> best = new LinkedHashMap<>();
        for (int g = 0; g < terms.size(); g++) {
            Drivers.Term term = terms.get(g);
            Circumstances.Weather column = term.weather();
            if (column != null && fit.clear()[g]) {
                double[] sorted = IntStream.range(0, column.values().length)
                        .mapToDouble(row -> column.values()[row])
                        .sorted()
                        .toArray();
                double low = sorted[sorted.length / 10];
                double[] above =
                        Arrays.stream(sorted).filter(value -> value > low).toArray();
                double high = above.length == 0
                        ? low
                        : above[above.length * (above.length < sorted.length * 0.6 ? 7 : 9) / 10];
                double[] own = fit.weights()[g];
                double log = IntStream.range(0, own.length)
                        .mapToDouble(s -> own[s]
                                * (term.shapes().get(s).applyAsDouble(high)
                                        - term.shapes().get(s).applyAsDouble(low)))
                        .sum();
                best.merge(
                        column,
                        new Lesson(column, term.lag(), low, high, Math.expm1(log)),
                        (one, other) -> Math.abs(other.change()) > Math.abs(one.change()) ? other : one);
            }
        }
        best.values().stream()
                .filter(lesson -> Math.abs(lesson.change()) >= NOTABLE)
                .sorted(Comparator.comparingDouble(lesson -> -Math.abs(Math.log1p(lesson.change()))))
                .forEach(lessons::add);
    }
}
