package org.flowmend.geo.pipeline;

import java.util.function.Consumer;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Mask;

/** The cells of a result in which nothing is filled. A withheld count is a blank. */
final class CountedCells implements PairCells {
    private final FlowCounts counts;
    private final Mask whole;
    private final float[] measured;
    private final FlowCell cell = new FlowCell();

    /** {@code whole} is the time of which all records are there. */
    CountedCells(FlowCounts counts, Mask whole) {
        this.counts = counts;
        this.whole = whole;
        measured = new float[counts.slots()];
    }

    /** A listed zero is a row only where an absent row would mean missing. */
    @Override
    public void forEach(int pair, Consumer<FlowCell> sink) {
        cell.origin = counts.origin(pair);
        cell.destination = counts.destination(pair);
        whole.fill(cell.origin, cell.destination, measured);
        for (int entry = counts.first(pair); entry < counts.first(pair + 1); entry++) {
            int k = counts.slot(entry);
            double count = counts.value(entry);
            if (count > 0 || (whole.absentIsMissing() && measured[k] == 1)) {
                sink.accept(cell.counted(k, measured[k] == 1 ? Status.OBSERVED : Status.PARTIAL, count));
            } else if (counts.blank(entry)) {
                sink.accept(cell.counted(k, Status.MISSING, Double.NaN));
            }
        }
    }
}
