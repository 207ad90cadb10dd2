package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Calendar;

/**
 * Finds days whose records bear the wrong time. A day's shape is the share of its trips in each slot. It is shifted when
 * it fits no usual day as it stands, and fits its own day of the week when it is rolled by some hours.
 */
final class ClockShifts {
    /** With fewer slots a day has no shape, and fewer days show no usual one. */
    private static final int FEWEST_SLOTS = 6;

    private static final int FEWEST_DAYS = 5;

    /** The rolled day must fit so many times better than the day as it stands. */
    private static final double BETTER = 2.5;

    private final Series series;
    private final int day;

    /** By whole day: its first slot, and the roots of its shares, whose distance is Hellinger's. */
    private final int[] starts;

    private final List<double[]> shapes;
    private final double[][] usual = new double[7][];

    ClockShifts(Series network) {
        series = network;
        TimeAxis axis = network.axis;
        day = axis.slotsPerDay();
        starts = IntStream.rangeClosed(0, axis.size() - day)
                .filter(k -> axis.slotOfDay(k) == 0 && axis.slotOfDay(k + day - 1) == day - 1)
                .filter(k -> IntStream.range(k, k + day).allMatch(slot -> network.expected[slot] > 0))
                .filter(k -> network.observed(new Run(k, k + day)) >= Scan.LEAST_TRIPS * FEWEST_SLOTS)
                .toArray();
        shapes = Arrays.stream(starts)
                .mapToObj(k -> IntStream.range(k, k + day)
                        .mapToDouble(slot -> Math.sqrt(network.observed[slot] / network.observed(new Run(k, k + day))))
                        .toArray())
                .toList();
    }

    List<Finding> find(Calendar calendar) {
        List<Finding> findings = new ArrayList<>();
        if (day < FEWEST_SLOTS || starts.length < FEWEST_DAYS) {
            return findings;
        }
        Arrays.setAll(usual, weekday -> usualShape(weekday, calendar));
        double typical = Noise.median(IntStream.range(0, starts.length).mapToDouble(d -> misfit(d, 0)), 0);
        for (int d = 0, last = -1; d < starts.length; d++) {
            int at = d;
            int shift = IntStream.rangeClosed(1 - (day + 1) / 2, day / 2)
                    .filter(slots -> slots % Math.max(1, day / 24) == 0)
                    .boxed()
                    .min(Comparator.comparingDouble(slots -> misfit(at, slots)))
                    .orElse(0);
            // Four times the count times the distance is chi-squared, with a degree of freedom for each slot.
            double chance = day / (4 * series.observed(new Run(starts[d], starts[d] + day)));
            if (d > last
                    && asItStands(d) > BETTER * Math.max(misfit(d, shift), Math.max(typical, chance))
                    && misfit(d, shift) < 2 * BETTER * Math.max(typical, chance)) {
                int first = d;
                while (first - 1 > last && follows(first - 1, first, shift)) {
                    first--;
                }
                for (last = d; last + 1 < starts.length && follows(last + 1, last, shift); ) {
                    last++;
                }
                Run run = new Run(edge(first, shift, false), edge(last, shift, true));
                findings.add(Finding.marked(
                        Place.NETWORK, run, Finding.Sign.SHIFTED, series.observed(run), series.observed(run), shift));
            }
        }
        return findings;
    }

    private boolean follows(int d, int next, int shift) {
        return Math.abs(starts[d] - starts[next]) == day && misfit(d, shift) < asItStands(d);
    }

    /** The median of that day of the week, or of its kind of day where there are few weeks. */
    private double[] usualShape(int weekday, Calendar calendar) {
        int[] same = days(other -> other == weekday);
        int[] alike = days(other -> calendar.isFree(other) == calendar.isFree(weekday));
        int[] chosen = same.length >= FEWEST_DAYS - 1 ? same : alike.length > 0 ? alike : days(other -> true);
        return IntStream.range(0, day)
                .mapToDouble(k -> Noise.median(Arrays.stream(chosen).mapToDouble(d -> shapes.get(d)[k]), 0))
                .toArray();
    }

    private int[] days(IntPredicate weekday) {
        return IntStream.range(0, starts.length)
                .filter(d -> weekday.test(series.axis.weekday(starts[d])))
                .toArray();
    }

    private double misfit(int d, int shift) {
        return distance(shapes.get(d), usual[series.axis.weekday(starts[d])], shift);
    }

    /** A holiday looks like another day of the week. */
    private double asItStands(int d) {
        return Arrays.stream(usual)
                .mapToDouble(shape -> distance(shapes.get(d), shape, 0))
                .min()
                .orElse(0);
    }

    private double distance(double[] shape, double[] other, int shift) {
        return IntStream.range(0, day)
                .mapToDouble(k -> Math.pow(shape[k] - other[Math.floorMod(k - shift, day)], 2))
                .sum();
    }

    /** Where, within a day of the shifted days' start or end, the wrong times most likely begin or stop. */
    private int edge(int d, int shift, boolean end) {
        int midnight = starts[d] + (end ? day : 0);
        double trips = series.observed(new Run(starts[d], starts[d] + day));
        IntToDoubleFunction mean = k -> k < 0 || k >= series.size()
                ? 0
                : trips * Math.pow(usual[series.axis.weekday(k)][Math.min(day - 1, series.axis.slotOfDay(k))], 2);
        int best = IntStream.range(0, 2 * day)
                .map(step -> midnight + (step % 2 == 0 ? step : -step - 1) / 2)
                .boxed()
                .min(Comparator.comparingDouble(change -> IntStream.range(
                                Math.max(0, midnight - 2 * day), Math.min(series.size(), midnight + 2 * day))
                        .filter(k -> series.expected[k] > 0)
                        .mapToDouble(k -> Math.pow(
                                Math.sqrt(series.observed[k])
                                        - Math.sqrt(((k >= change) == end ? mean.applyAsDouble(k) : 0)
                                                + ((k - shift >= change) == end ? 0 : mean.applyAsDouble(k - shift))),
                                2))
                        .sum()))
                .orElse(midnight);
        // The likeliest edges of a single day could cross, so each stays on its own side of that day's noon.
        int noon = starts[d] + day / 2;
        return Math.max(
                0, Math.min(series.size(), end ? Math.max(noon + 1, best + shift) : Math.min(noon, best + shift)));
    }
}
