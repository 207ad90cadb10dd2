package org.flowmend.core.gaps.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.series.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs in which a series holds only a share of its expectation, and says how unusual they are. The search is
 * a likelihood-ratio scan for a lower Poisson mean, as in Page (1954), "Continuous inspection schemes".
 */
final class Dips {
    /** A dip that keeps more than this share is within what events and the weather do to a zone. */
    static final double MOST_KEPT = 0.62;

    /** The share that the scan looks for first; the edges are then set again for the share that it found. */
    private static final double TRIAL_SHARE = 0.45;

    /** The variance of a slot's own factor, so that no single busy slot decides an edge. */
    private static final double SLOT_NOISE = 0.02;

    /** The least log likelihood ratio that is looked at more closely. */
    private static final double LEAST_SCORE = 5;

    /** A dip must last half a day and span half a day's flow. Shorter ones are common, and lose little. */
    private static final double SHORTEST_DAYS = 0.5;

    /** No series is taken for steadier than this in the log, or than Poisson counts of trips made in twos. */
    private static final double LEAST_SPREAD = 0.04;

    private static final double LEAST_DISPERSION = 2;

    /** The spread is not known from fewer stretches than this, and no better from more than that. */
    private static final int FEWEST_STRETCHES = 4;

    private static final int MOST_STRETCHES = 400;

    /** The median absolute deviation of a standard normal variable. */
    static final double NORMAL_MAD = 0.6745;

    private Dips() {}

    /** The dips of a series, in order of time. */
    static List<Run> find(Series series) {
        List<Run> dips = new ArrayList<>();
        Deque<Run> left = new ArrayDeque<>(List.of(new Run(0, series.size())));
        while (!left.isEmpty()) {
            Run part = left.pop();
            Run found = likeliest(series, part, TRIAL_SHARE);
            if (found != null) {
                int reach = found.length();
                Run near =
                        new Run(Math.max(part.from(), found.from() - reach), Math.min(part.to(), found.to() + reach));
                Run sharper = likeliest(series, near, Math.max(0.1, Math.min(MOST_KEPT, share(series, found))));
                Run dip = sharper != null && sharper.overlaps(found) ? sharper : found;
                if (series.days(dip) >= SHORTEST_DAYS
                        && series.expected(dip) >= SHORTEST_DAYS * Math.min(series.usualDay(), dayAround(series, dip))
                        && share(series, dip) <= MOST_KEPT
                        && series.expected(dip) - series.observed(dip) >= Silences.ENOUGH) {
                    dips.add(dip);
                }
                left.push(new Run(part.from(), dip.from()));
                left.push(new Run(dip.to(), part.to()));
            }
        }
        dips.sort(Comparator.comparingInt(Run::from));
        return dips;
    }

    /** The expectation of the day that a run starts, which on a free day may be far below the usual one. */
    private static double dayAround(Series series, Run run) {
        return series.expected(new Run(run.from(), run.from() + series.axis.slotsPerDay()));
    }

    static double share(Series series, Run run) {
        return series.observed(run) / series.expected(run);
    }

    /** The run within a part in which a given share is likeliest against the whole; null when none is likely enough. */
    private static @Nullable Run likeliest(Series series, Run part, double share) {
        double log = Math.log(share);
        double best = LEAST_SCORE;
        Run found = null;
        double sum = 0;
        for (int k = part.from(), from = k; k < part.to(); k++) {
            double e = series.expected[k];
            sum += (series.observed[k] * log + e * (1 - share)) / (1 + SLOT_NOISE * e);
            if (sum <= 0) {
                sum = 0;
                from = k + 1;
            } else if (sum > best) {
                best = sum;
                found = new Run(from, k + 1);
            }
        }
        return found;
    }

    /**
     * The robust standard deviation of the log ratio over other stretches as long as a run; infinite when there are too
     * few of them.
     */
    static double spread(Series series, Run run) {
        int step = Math.max(
                1, Math.max(Math.min(run.length(), series.axis.slotsPerDay()) / 3, series.size() / MOST_STRETCHES));
        double size = series.expected(run);
        double[] logs = IntStream.iterate(0, from -> from + run.length() <= series.size(), from -> from + step)
                .mapToObj(from -> new Run(from, from + run.length()))
                .filter(other -> !other.overlaps(run) && series.expected(other) >= size / 4)
                .mapToDouble(other -> Math.abs(series.logRatio(other)))
                .sorted()
                .toArray();
        if (logs.length == 0
                || series.size() < (FEWEST_STRETCHES + 1) * Math.min(run.length(), series.axis.slotsPerDay())) {
            return Double.POSITIVE_INFINITY;
        }
        double chance = Math.sqrt(LEAST_SPREAD * LEAST_SPREAD + LEAST_DISPERSION / size);
        return Math.max(chance, logs[logs.length / 2] / NORMAL_MAD);
    }

    /** The log ratio of the days next to a run; NaN where too little was measured there. */
    static double flank(Series series, Run run, boolean after) {
        int day = series.axis.slotsPerDay();
        Run flank = series.flank(run, after, 2 * day, Math.min(series.expected(run), 10 * Silences.ENOUGH));
        return series.expected(flank) < Silences.ENOUGH ? Double.NaN : series.logRatio(flank);
    }

    /**
     * The runs, longer than some days, that begin with a sudden fall and stay low. {@code trend} is the one by day
     * that the series' expectation follows; the runs' series has the level from before the fall in its place.
     */
    static List<Finding> lasting(Series series, float[] trend, double days, BiFunction<Run, Double, Span> span) {
        float[] sorted = trend.clone();
        Arrays.sort(sorted);
        float high = sorted[sorted.length * 4 / 5];
        float[] lift = new float[trend.length];
        for (int d = 0; d < lift.length; d++) {
            lift[d] = Math.max(1, high / trend[d]);
        }
        float[] expected = series.expected.clone();
        Calendar.days(series.axis).apply(lift, expected);
        Series before = new Series(series.axis, series.observed, expected);
        List<Finding> changes = new ArrayList<>();
        for (Run run : find(before)) {
            double level = Math.exp(Math.min(0, flank(before, run, false)));
            double share = share(before, run) / level;
            Run day = new Run(run.from(), Math.min(run.to(), run.from() + series.axis.slotsPerDay()));
            if (before.days(run) > days && share <= MOST_KEPT && Math.log(share) < -2 * spread(series, day)) {
                changes.add(new Finding(
                        span.apply(run, share),
                        Verdict.LASTING_CHANGE,
                        level * before.expected(run) - before.observed(run)));
            }
        }
        return changes;
    }
}
