package org.flowmend.core.gaps.internal;

import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.jspecify.annotations.Nullable;

/** What a zone or the network counted by slot and what was expected of it, with their sums over any run. */
final class Series {
    private static final double DAY = 86_400_000;

    final TimeAxis axis;
    final float[] observed;
    final float[] expected;

    private final double[] observedSums;
    private final double[] expectedSums;
    private final long measuredSlots;

    /** A slot that was not measured has an expectation of 0. */
    Series(TimeAxis axis, float[] observed, float[] expected) {
        this.axis = axis;
        this.observed = observed;
        this.expected = expected;
        observedSums = cumulative(observed);
        expectedSums = cumulative(expected);
        measuredSlots =
                IntStream.range(0, expected.length).filter(k -> expected[k] > 0).count();
    }

    private static double[] cumulative(float[] series) {
        double[] sums = new double[series.length + 1];
        for (int k = 0; k < series.length; k++) {
            sums[k + 1] = sums[k] + series[k];
        }
        return sums;
    }

    int size() {
        return observed.length;
    }

    /** The run may reach beyond the axis. */
    double observed(Run run) {
        return observedSums[clamped(run.to())] - observedSums[clamped(run.from())];
    }

    double expected(Run run) {
        return expectedSums[clamped(run.to())] - expectedSums[clamped(run.from())];
    }

    /** The log of counts over expectation; half a trip on both keeps it finite. */
    double logRatio(Run run) {
        return Math.log((observed(run) + 0.5) / (expected(run) + 0.5));
    }

    /** The mean expectation of a measured day, or of a slot where slots are longer. */
    double usualDay() {
        return expectedSums[size()] / Math.max(1, measuredSlots) * axis.slotsPerDay();
    }

    double days(Run run) {
        return (double) (axis.start(run.to()) - axis.start(run.from())) / DAY;
    }

    /** The slots next to a run, before it or after it: at least so many, and as many as expect so many trips. */
    Run flank(Run run, boolean after, int slots, double trips) {
        int edge = after ? run.to() : run.from();
        for (int reach = slots; ; reach += 1 + reach / 4) {
            Run flank = after ? new Run(edge, clamped(edge + reach)) : new Run(clamped(edge - reach), edge);
            if (expected(flank) >= trips || flank.length() < reach) {
                return flank;
            }
        }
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
