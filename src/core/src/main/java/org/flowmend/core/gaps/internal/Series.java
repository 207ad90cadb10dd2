package org.flowmend.core.gaps.internal;

import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What a place counted by slot and what was expected of it, with their sums over any run. */
final class Series {
    private static final double DAY = 86_400_000;

    final TimeAxis axis;
    final float[] observed;
    final float[] expected;
    private final double[] observedSums;
    private final double[] expectedSums;

    /** A slot that was not measured has an expectation of 0. */
    Series(TimeAxis axis, float[] observed, float[] expected) {
        this.axis = axis;
        this.observed = observed;
        this.expected = expected;
        observedSums = cumulative(observed);
        expectedSums = cumulative(expected);
    }

    private static double[] cumulative(float[] series) {
        double[] sums = new double[series.length + 1];
        for (int k = 0; k < series.length; k++) {
            sums[k + 1] = sums[k] + series[k];
        }
        return sums;
    }

    static Series sum(List<Series> parts) {
        float[][] sums = new float[2][parts.get(0).size()];
        for (Series part : parts) {
            Vectors.add(1, part.observed, sums[0]);
            Vectors.add(1, part.expected, sums[1]);
        }
        return new Series(parts.get(0).axis, sums[0], sums[1]);
    }

    int size() {
        return observed.length;
    }

    Run all() {
        return new Run(0, size());
    }

    /** The run may reach beyond the axis. */
    double observed(Run run) {
        return observedSums[clamped(run.to())] - observedSums[clamped(run.from())];
    }

    double expected(Run run) {
        return expectedSums[clamped(run.to())] - expectedSums[clamped(run.from())];
    }

    /** Counts over expectation; NaN where nothing was measured. */
    double ratio(Run run) {
        return observed(run) / expected(run);
    }

    double days(Run run) {
        return (double) (axis.start(run.to()) - axis.start(run.from())) / DAY;
    }

    /** The slots next to a run, before it or after it: at least so many, and as many as expect so many trips. */
    Run flank(Run run, boolean after, int slots, double trips) {
        int reach = slots;
        while (reach < size() && expected(run.flank(after, reach)) < trips) {
            reach += 1 + reach / 4;
        }
        return run.flank(after, reach);
    }

    /** Without the slots at its ends that expect no more than so much. */
    Run trimmed(Run run, double still) {
        int from = run.from();
        int to = run.to();
        while (from < to && expected[from] <= still) {
            from++;
        }
        while (from < to && expected[to - 1] <= still) {
            to--;
        }
        return new Run(from, to);
    }

    /** The run at the same times of the local clock, some days later; null where that is not on the axis. */
    @Nullable
    Run daysLater(Run run, int days) {
        if (axis.slot().toMillis() > DAY) {
            return null;
        }
        int from = axis.slotOf(axis.daysLater(axis.start(run.from()), days));
        return from < 0 || from + run.length() > size() ? null : new Run(from, from + run.length());
    }

    private int clamped(int slot) {
        return Math.max(0, Math.min(size(), slot));
    }
}
