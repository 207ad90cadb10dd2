package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;

/** Counts, with what was measured of them. A count in a cell that is wholly lost is never read. */
public record Observations(FlowCounts counts, Mask mask, TimeAxis axis) implements CountSeries {
    @Override
    public int zones() {
        return counts.zones();
    }

    @Override
    public int slots() {
        return axis.size();
    }

    @Override
    public int pairs() {
        return counts.pairs();
    }

    /** Writes the measured share of each slot of a listed pair. */
    @Override
    public void measured(int pair, float[] measured) {
        mask.fill(counts.origin(pair), counts.destination(pair), measured);
    }

    /** Writes a listed pair's counts, and the measured share of each slot. */
    @Override
    public void read(int pair, float[] values, float[] measured) {
        measured(pair, measured);
        Arrays.fill(values, 0);
        for (int e = counts.first(pair); e < counts.first(pair + 1); e++) {
            int k = counts.slot(e);
            values[k] = measured[k] > 0 ? (float) counts.value(e) : 0;
        }
    }

    /** The sum of each listed pair's counts in measured cells. */
    @Override
    public double[] pairTotals() {
        double[] totals = new double[pairs()];
        float[] measured = new float[slots()];
        for (int p = 0; p < totals.length; p++) {
            if (counts.first(p) < counts.first(p + 1)) {
                measured(p, measured);
            }
            for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                totals[p] += measured[counts.slot(e)] > 0 ? counts.value(e) : 0;
            }
        }
        return totals;
    }

    /** Whether any measured cell has a count above zero. */
    public boolean hasCounts() {
        return Arrays.stream(pairTotals()).anyMatch(total -> total > 0);
    }

    /** Up to {@code most} of the pairs with a count, the busiest first. */
    public int[] busiest(int most) {
        return Vectors.largest(pairTotals(), most);
    }

    /** The count that stands for one trip: 1 unless the table was scaled. */
    public double unit() {
        return CountUnit.of(this);
    }

    public Observations dividedBy(double unit) {
        return unit == 1 ? this : new Observations(counts.times(1 / unit), mask, axis);
    }

    public Observations without(Hidden hidden) {
        return new Observations(counts, mask.without(hidden), axis);
    }

    /** The same observations with further pairs listed, each given as {@code origin * zones + destination}. */
    public Observations listing(IntStream pairs) {
        return new Observations(counts.listing(pairs), mask, axis);
    }
}
