package org.flowmend.geo.pipeline;

import java.util.function.Consumer;
import org.flowmend.core.flows.SumInterval;

/** Gives the cells of one pair after another, on one thread. What it says of a cell holds while that is handed over. */
interface PairCells {
    /** Hands over the cells of a pair that are counted, blank or estimated, in order of slot. */
    void forEach(int pair, Consumer<FlowCell> sink);

    /** The cell as a row. */
    default FlowRow row(FlowCell cell) {
        return new FlowRow(
                cell.origin,
                cell.destination,
                cell.slot,
                cell.flow,
                cell.observed,
                cell.status,
                Double.NaN,
                Double.NaN);
    }

    /** The cell's part in the sum of what left its origin, or of what reached its destination. */
    default SumInterval partOfTotal(FlowCell cell, boolean leaving) {
        return SumInterval.of(cell.flow, cell.observed, 0, 0);
    }

    /** Adds what was filled into the last pair to the sum of each gap. */
    default void addFills(double[] byGap) {}
}
