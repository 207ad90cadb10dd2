package org.flowmend.core.completion.internal.interval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.flows.TimeAxis;

/**
 * Learns the relative error that estimates have in common: the least with which {@link SumInterval} holds enough of the
 * held-out sums over a zone's departures, or arrivals, in a day. Where few cells of each sum were sampled, their
 * noise inflates that, so it is capped by an estimate from moments. In a blackout all zones miss together, and now and
 * then by far, so there moments say too little, and the days are the trials: n of them must hold (n + 1) / n times the
 * share that is asked for, as in conformal prediction.
 */
final class SharedError {
    /** With fewer sums nothing is learnt, and this wide a value is taken. */
    private static final int TOO_FEW = 20;

    private static final double UNCHECKED = 0.3;

    /** A smaller sum is mostly chance, and says nothing of the shared error. */
    private static final double LEAST_SUM = 5;

    /** The sum above which a ratio is no surer, so that all busy days have the same say. */
    private static final double SURE_SUM = 100;

    private static final double MOST = 2;
    private static final double MOST_COVERAGE = 0.95;

    private SharedError() {}

    private record ZoneDay(int fold, boolean leaving, int zone, int day) {}

    /** The sums over one zone's day. The cells are a sample, whose own noise adds to the variance. */
    private static final class Sum {
        double miss;
        double estimate;
        double variance;
        double squares;
        double missSquares;
        double meanSquares;

        void add(HeldOutCell cell, double shape) {
            double mean = cell.estimate();
            double weight = cell.weight();
            miss += weight * (cell.truth() - mean);
            estimate += weight * mean;
            squares += weight * mean * mean;
            missSquares += Math.pow(weight * (cell.truth() - mean), 2);
            meanSquares += Math.pow(weight * mean, 2);
            variance +=
                    weight * (mean + mean * mean / shape) + weight * (weight - 1) * Math.pow(cell.truth() - mean, 2);
        }

        boolean holds(double shared) {
            double own = Math.max(estimate, variance - shared * shared * squares);
            SumInterval interval = new SumInterval(estimate, 0, own, shared * estimate);
            return interval.low() <= estimate + miss && estimate + miss <= interval.high();
        }
    }

    static double of(
            List<HeldOutCell> cells, FlowCounts pairs, TimeAxis axis, DoubleUnaryOperator shape, double coverage) {
        Map<ZoneDay, Sum> byDay = new HashMap<>();
        for (HeldOutCell cell : cells) {
            for (ZoneDay day : List.of(
                    new ZoneDay(cell.fold(), true, pairs.origin(cell.pair()), axis.day(cell.slot())),
                    new ZoneDay(cell.fold(), false, pairs.destination(cell.pair()), axis.day(cell.slot())))) {
                byDay.computeIfAbsent(day, key -> new Sum()).add(cell, shape.applyAsDouble(cell.estimate()));
            }
        }
        List<Sum> sums =
                byDay.values().stream().filter(sum -> sum.estimate >= LEAST_SUM).toList();
        if (sums.size() < TOO_FEW) {
            return UNCHECKED;
        }
        boolean together = cells.stream().allMatch(cell -> cell.pattern() == MissingPattern.NETWORK);
        long days = byDay.keySet().stream().map(ZoneDay::day).distinct().count();
        double wanted = together ? Math.min(MOST_COVERAGE, coverage * (days + 1) / days) : coverage;
        double from = 0;
        double to = MOST;
        while (to - from > 1e-3) {
            double middle = (from + to) / 2;
            if (sums.stream().filter(sum -> sum.holds(middle)).count() >= wanted * sums.size()) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return together ? to : Math.min(to, byMoments(sums));
    }

    /** From the products of two different cells' misses, which the sampling of cells leaves unbiased. */
    private static double byMoments(List<Sum> sums) {
        double misses = 0;
        double means = 1e-12;
        for (Sum sum : sums) {
            double weight = 1 / Math.pow(sum.estimate + SURE_SUM, 2);
            misses += weight * (sum.miss * sum.miss - sum.missSquares);
            means += weight * (sum.estimate * sum.estimate - sum.meanSquares);
        }
        return Math.sqrt(Math.max(0, misses / means));
    }
}
