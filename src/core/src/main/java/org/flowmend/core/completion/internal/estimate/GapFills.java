package org.flowmend.core.completion.internal.estimate;

import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.internal.series.SpanIndex;

/** Says which gap a fill belongs to. Gaps that meet in a cell share its fill by how much of the cell each took. */
public final class GapFills {
    private final List<Span> gaps;
    private final SpanIndex index;
    private final TimeAxis axis;

    public GapFills(List<Span> gaps, int zones, TimeAxis axis) {
        this.gaps = gaps;
        this.index = new SpanIndex(gaps, zones);
        this.axis = axis;
    }

    /** Adds a pair's fills, times {@code unit}, to the sums by gap. */
    public void add(CellEstimates cells, double unit, double[] byGap) {
        int[] own = index.of(cells.origin(), cells.destination());
        float[] taken = new float[own.length == 0 ? 0 : axis.size()];
        for (int g : own) {
            Span gap = gaps.get(g);
            for (int k = gap.from(axis), to = gap.to(axis); k < to; k++) {
                taken[k] += taken(gap, k);
            }
        }
        for (int g : own) {
            Span gap = gaps.get(g);
            for (int k = gap.from(axis), to = gap.to(axis); k < to; k++) {
                byGap[g] += taken[k] > 0 ? unit * cells.lost(k) * taken(gap, k) / taken[k] : 0;
            }
        }
    }

    private float taken(Span gap, int slot) {
        return (float) (gap.overlap(axis, slot) * (1 - gap.share()));
    }
}
