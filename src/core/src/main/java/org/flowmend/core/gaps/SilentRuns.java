package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;

/** The runs of zeros in one series that chance, the weather and habit do not explain. */
final class SilentRuns {
    /** Minus the log of the largest chance at which a run still counts as a gap. */
    private static final double SURPRISE = 14;

    /** Slots {@code from} to {@code to - 1}. */
    record Run(int from, int to, double expected) {}

    private final TimeAxis axis;
    private final boolean weather;
    private final double[] observed;
    private final double[] expected;

    /** With {@code weather}, the expectation is only what is usual, and the slots around a run may show a quiet day. */
    SilentRuns(TimeAxis axis, float[] observed, float[] expected, boolean weather) {
        this.axis = axis;
        this.weather = weather;
        this.observed = cumulative(observed);
        this.expected = cumulative(expected);
    }

    private static double[] cumulative(float[] series) {
        double[] sums = new double[series.length + 1];
        for (int k = 0; k < series.length; k++) {
            sums[k + 1] = sums[k] + series[k];
        }
        return sums;
    }

    private double observed(int from, int to) {
        return observed[Math.min(to, axis.size())] - observed[Math.max(0, from)];
    }

    private double expected(int from, int to) {
        return expected[Math.min(to, axis.size())] - expected[Math.max(0, from)];
    }

    List<Run> find(double enough) {
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < axis.size(); from = ++to) {
            while (to < axis.size() && observed(to, to + 1) == 0) {
                to++;
            }
            if (expected(from, to) >= enough) {
                Run run = trimmed(from, to);
                double today = run.expected() * (weather ? Math.min(1, around(run)) : 1);
                if (today >= enough && surprise(run, today, enough) >= SURPRISE && !isHabit(run)) {
                    runs.add(run);
                }
            }
        }
        return runs;
    }

    /** Without the ends in which hardly anything was expected, or that are silent on most days. */
    private Run trimmed(int start, int end) {
        int from = start;
        int to = end;
        double slight = Math.min(1, 0.01 * expected(start, end));
        while (to - from > 1 && (expected(start, from + 1) < slight || isClosed(from))) {
            from++;
        }
        while (to - from > 1 && (expected(to - 1, end) < slight || isClosed(to - 1))) {
            to--;
        }
        return new Run(from, to, expected(from, to));
    }

    private boolean isClosed(int slot) {
        return expected(slot, slot + 1) < 0.05 && silentShare(new Run(slot, slot + 1, 0), 1, 0) > 0.9;
    }

    /** How busy it was next to the run, against what is usual; of the two sides the busier counts. */
    private double around(Run run) {
        int reach = 1;
        while (reach < axis.size()
                && expected(run.from() - reach, run.to() + reach) < run.expected() + 4 * GapFinder.ENOUGH) {
            reach++;
        }
        reach = Math.max(reach, 2);
        return (observed(run.from() - reach, run.to() + reach) + 1)
                / (expected(run.from() - reach, run.to() + reach) - run.expected() + 1);
    }

    /** Minus the log of the chance of a zero, for counts as variable as this series' are over stretches this long. */
    private double surprise(Run run, double mean, double enough) {
        int length = Math.min(run.to() - run.from(), axis.slotsPerDay());
        double squares = 0;
        double sum = 1e-9;
        for (int from = 0; from + length <= axis.size(); from += length) {
            double o = observed(from, from + length);
            double e = expected(from, from + length);
            if ((from + length <= run.from() || from >= run.to()) && (o > 0 || e < enough)) {
                // Swings in proportion to the level never reach zero, so large stretches count by their logs' scale.
                double weight = 1 / (1 + e / enough);
                squares += weight * weight * (o - e) * (o - e);
                sum += weight * e;
            }
        }
        double dispersion = Math.max(1.001, squares / sum);
        return mean * Math.log(dispersion) / (dispersion - 1);
    }

    /** Whether the same hours are silent on most other days, or in nearly all other weeks. */
    private boolean isHabit(Run run) {
        return silentShare(run, 1, 1) > 0.6 || silentShare(run, 7, 1) > 0.75;
    }

    /** Among the same stretches every so many days, the share that is silent; 0 when fewer than two can be compared. */
    private double silentShare(Run run, int days, double leastExpected) {
        int step = days * axis.slotsPerDay();
        int length = run.to() - run.from();
        int silent = 0;
        int all = 0;
        for (int from = run.from() % step; length < step && from + length <= axis.size(); from += step) {
            if (from != run.from() && expected(from, from + length) >= leastExpected) {
                all++;
                silent += observed(from, from + length) == 0 ? 1 : 0;
            }
        }
        return all < 2 ? 0 : (double) silent / all;
    }
}
