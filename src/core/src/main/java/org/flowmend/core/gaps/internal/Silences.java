package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Judges the silent runs of one series against the model's expectation. */
final class Silences {
    /** The least number of movements that must have been expected for a silence to mean anything. */
    static final double ENOUGH = 30;

    /** Minus the log of a chance: below the first, a silence is chance; from the second, it cannot be. */
    private static final double NOTABLE = 7;

    private static final double CERTAIN = 14;

    /** A series that is silent this often, and for this share of its life, comes and goes by nature. */
    private static final int OFTEN = 3;

    private static final double MUCH = 0.15;

    /** A feed that fails was running on both sides, with at least this share of its expectation. */
    private static final double ALIVE = 0.2;

    /** A slot with this share of the mean is still, and a loss of that share of a day's flow is little. */
    private static final double STILL = 0.005;

    private static final double LITTLE = 0.03;

    private final Series series;
    private final double enough;
    private final double longestDays;

    /** A run with its verdict. */
    record Judged(Run run, Verdict verdict) {}

    /** A silence of more than {@code longestDays} is no outage: somebody would have mended the feed. */
    Silences(Series series, double enough, double longestDays) {
        this.series = series;
        this.enough = enough;
        this.longestDays = longestDays;
    }

    /**
     * Judges all silences but the recurring ones.
     *
     * @param recurring the runs that are known to recur
     * @param diverted whether others gained what a run lost
     */
    List<Judged> judge(List<Run> recurring, Predicate<Run> diverted) {
        BitSet habit = new BitSet();
        recurring.forEach(run -> habit.set(run.from(), run.to()));
        boolean shutsForDays = recurring.stream().anyMatch(run -> isWholeDays(run));
        List<Judged> judged = new ArrayList<>();
        for (Run run : SilentRuns.find(series, enough)) {
            Run core = trimmed(run);
            double surprise = habit.nextClearBit(core.from()) >= core.to() ? 0 : surprise(core);
            if (surprise >= NOTABLE) {
                boolean doubtful = surprise < CERTAIN || (shutsForDays && isWholeDays(core));
                Judged one = verdict(run, core, doubtful, diverted);
                if (judged.isEmpty() || judged.get(judged.size() - 1).verdict() != Verdict.NOT_REOPENED) {
                    judged.removeIf(earlier -> earlier.run().overlaps(one.run()));
                    judged.add(one);
                }
            }
        }
        return comesAndGoes(judged)
                ? judged.stream()
                        .map(one -> one.verdict() == Verdict.OUTAGE ? new Judged(one.run(), Verdict.UNCERTAIN) : one)
                        .toList()
                : judged;
    }

    private Judged verdict(Run run, Run core, boolean doubtful, Predicate<Run> diverted) {
        Run before = new Run(0, run.from());
        Run after = new Run(run.to(), series.size());
        double days = measuredDays(core);
        if (isEdgeOfNight(run, core)) {
            return new Judged(core, Verdict.UNCERTAIN);
        }
        // A few silent hours beside a declared gap are that gap's ragged edge, and say nothing of the time beyond it.
        if (isLifeless(before, run) && (days >= 1 || isMeasured(before))) {
            return new Judged(new Run(0, run.to()), Verdict.NOT_YET_OPEN);
        }
        if (isLifeless(after, run) && (days >= 1 || isMeasured(after))) {
            return new Judged(new Run(run.from(), series.size()), Verdict.NOT_REOPENED);
        }
        if (days > longestDays) {
            return new Judged(run, Verdict.LONG_CLOSURE);
        }
        if (doubtful || flankRatio(run, false) < ALIVE || flankRatio(run, true) < ALIVE) {
            return new Judged(core, Verdict.UNCERTAIN);
        }
        return new Judged(core, diverted.test(core) ? Verdict.DIVERTED : Verdict.OUTAGE);
    }

    /** Whether the time before or after a silence holds stragglers alone. */
    private boolean isLifeless(Run beyond, Run run) {
        return series.observed(beyond)
                <= Math.max(
                        Math.min(SilentRuns.MOST_STRAGGLERS, SilentRuns.STRAGGLERS * series.expected(run)),
                        SilentRuns.STRAGGLERS * series.expected(beyond));
    }

    /** Whether little was lost, next to hours in which nothing ever moves: the first train may just have been later. */
    private boolean isEdgeOfNight(Run run, Run core) {
        double day = series.usualDay();
        return series.expected(core) < LITTLE * day
                && IntStream.range(run.from(), run.to())
                        .anyMatch(k ->
                                series.expected[k] > 0 && series.expected[k] < STILL * day / series.axis.slotsPerDay());
    }

    /** Whether less than a day of it was not measured, which may be a night without traffic. */
    private boolean isMeasured(Run run) {
        return series.days(run) - measuredDays(run) < 0.5;
    }

    private double measuredDays(Run run) {
        return IntStream.range(run.from(), run.to())
                .filter(k -> series.expected[k] > 0)
                .mapToDouble(k -> series.days(new Run(k, k + 1)))
                .sum();
    }

    /** A day's traffic is over in less than 24 hours. */
    private boolean isWholeDays(Run run) {
        return series.days(run) >= 0.6;
    }

    private boolean comesAndGoes(List<Judged> judged) {
        List<Run> inside = judged.stream()
                .map(Judged::run)
                .filter(run -> run.from() > 0 && run.to() < series.size() && series.days(run) <= longestDays)
                .toList();
        double lost = inside.stream().mapToDouble(series::expected).sum();
        return inside.size() >= OFTEN && lost > MUCH * (lost + series.observed(new Run(0, series.size())));
    }

    /** Without the ends in which hardly anything was expected, such as the nights around a lost day. */
    private Run trimmed(Run run) {
        int from = run.from();
        int to = run.to();
        double slight = Math.min(1, 0.01 * series.expected(run));
        double still = STILL * series.expected(run) / run.length();
        while (to - from > 1
                && (series.expected(new Run(run.from(), from + 1)) < slight || series.expected[from] < still)) {
            from++;
        }
        while (to - from > 1
                && (series.expected(new Run(to - 1, run.to())) < slight || series.expected[to - 1] < still)) {
            to--;
        }
        return new Run(from, to);
    }

    /**
     * Minus the log of the chance of a zero, for negative binomial counts as variable as this series' are over stretches
     * this long. Where the traffic on both sides was below its expectation, the run's is lowered likewise.
     */
    private double surprise(Run run) {
        double around = Math.max(flankRatio(run, false), flankRatio(run, true));
        double mean = series.expected(run) * (around >= ALIVE ? Math.min(1, around) : 1);
        if (mean < enough) {
            return 0;
        }
        int length = Math.min(run.length(), series.axis.slotsPerDay());
        double squares = 0;
        double sum = 1e-9;
        for (Run other = new Run(0, length); other.to() <= series.size(); other = other.shifted(length)) {
            double o = series.observed(other);
            double e = series.expected(other);
            if (!other.overlaps(run) && (o > SilentRuns.STRAGGLERS * e || e < enough)) {
                // Swings in proportion to the level never reach zero, so large stretches count by their logs' scale.
                double weight = 1 / (1 + e / enough);
                squares += weight * weight * (o - e) * (o - e);
                sum += weight * e;
            }
        }
        double dispersion = Math.max(1.001, squares / sum);
        return mean * Math.log(dispersion) / (dispersion - 1);
    }

    private double flankRatio(Run run, boolean after) {
        Run flank = series.flank(run, after, 2, 2 * ENOUGH);
        return (series.observed(flank) + 1) / (series.expected(flank) + 1);
    }
}
