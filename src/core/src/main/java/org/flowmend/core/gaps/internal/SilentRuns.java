package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The stretches in which a series is all but silent, found before there is a model, so that the model can be fitted
 * without them. The only expectation here is the series' mean share of some base, such as the network's count.
 */
final class SilentRuns {
    /** Up to this share of the expectation is stragglers: staff who test a gate, a record with a wrong clock. */
    static final double STRAGGLERS = 0.03;

    /** Stragglers that are not few for their own time must be at most so many. */
    static final double MOST_STRAGGLERS = 10;

    /** The mean is taken again without the silences, which converges in so many turns. */
    private static final int TURNS = 3;

    /** How many days, or weeks, on either side are searched for the same silence. */
    private static final int NEAR = 3;

    /** The series with its rough expectation. */
    final Series rough;

    /** Those in which enough was expected, without the slots at their ends that were not measured. */
    final List<Run> runs;

    SilentRuns(TimeAxis axis, float[] observed, float[] base, double enough) {
        Series series = new Series(axis, observed, base);
        Series scaled = series;
        List<Run> found = List.of();
        for (int turn = 0; turn < TURNS; turn++) {
            Run all = new Run(0, observed.length);
            double active = series.expected(all)
                    - found.stream().mapToDouble(series::expected).sum();
            float[] expected = base.clone();
            Vectors.scale(series.observed(all) / Math.max(active, 1e-3 * series.expected(all) + 1e-9), expected);
            scaled = new Series(axis, observed, expected);
            found = find(scaled, enough);
        }
        rough = scaled;
        runs = found;
    }

    /** The silent runs of a series in which enough was expected. */
    static List<Run> find(Series series, double enough) {
        List<Run> runs = new ArrayList<>();
        for (int from = 0, to = 0; from < series.size(); from = ++to) {
            while (to < series.size() && series.observed[to] == 0) {
                to++;
            }
            Run run = series.trimmed(new Run(from, to), 0);
            if (run.length() > 0) {
                runs.add(run);
                joinAcrossStragglers(series, runs);
            }
        }
        runs.removeIf(run -> series.expected(run) < enough);
        return runs;
    }

    /** Without the ends in which hardly anything was expected, such as the nights around a lost day. */
    static Run core(Series series, Run run) {
        Run core = series.trimmed(run, STRAGGLERS * series.expected(run) / run.length());
        return core.length() > 0 ? core : run;
    }

    /** The silence that holds nearly all that a run should have had, if there is one. */
    static @Nullable Run covering(Series series, Run run) {
        return series.ratio(run) > 3 * STRAGGLERS
                ? null
                : find(series, 1).stream()
                        .filter(silent -> silent.overlaps(run))
                        .filter(silent -> series.expected(
                                        new Run(Math.max(run.from(), silent.from()), Math.min(run.to(), silent.to())))
                                >= 0.8 * series.expected(run))
                        .map(silent -> core(series, silent))
                        .findFirst()
                        .orElse(null);
    }

    private static void joinAcrossStragglers(Series series, List<Run> runs) {
        while (runs.size() > 1) {
            Run last = runs.get(runs.size() - 1);
            Run before = runs.get(runs.size() - 2);
            Run between = new Run(before.to(), last.from());
            double around = Math.min(series.expected(before), series.expected(last));
            double count = series.observed(between);
            boolean slight = count <= STRAGGLERS * series.expected(between);
            if (!slight && (count > STRAGGLERS * around || count > MOST_STRAGGLERS)) {
                return;
            }
            runs.remove(runs.size() - 1);
            runs.set(runs.size() - 1, new Run(before.from(), last.to()));
        }
    }

    /**
     * Whether the same hours are silent on half the days around it, or the same days in the week before or after. A
     * longer silence does not count as such an echo. {@code stake} is what the run would otherwise have held.
     */
    boolean recurs(Run run, double stake) {
        double days = rough.days(run);
        return (days < 1 && echoes(run, stake, 1, NEAR) >= 0.5)
                || (days < 7 && (echoes(run, stake, 7, 1) > 0 || echoes(run, stake, 7, NEAR) >= 0.5));
    }

    /** Among the same stretches so many steps of days away, the share that is silent; 0 when none can be compared. */
    private double echoes(Run run, double stake, int stepDays, int steps) {
        int silent = 0;
        int all = 0;
        for (int step = -steps; step <= steps; step++) {
            Run other = step == 0 ? null : rough.daysLater(run, step * stepDays);
            if (other != null && rough.expected(other) >= rough.expected(run) / 4 && !isInLonger(other, stepDays)) {
                all++;
                silent += rough.observed(other) <= STRAGGLERS * stake ? 1 : 0;
            }
        }
        return all == 0 ? 0 : (double) silent / all;
    }

    private boolean isInLonger(Run run, int days) {
        int at = Collections.binarySearch(runs, run, (a, b) -> a.overlaps(b) ? 0 : a.from() - b.from());
        return at >= 0 && rough.days(runs.get(at)) >= days;
    }
}
