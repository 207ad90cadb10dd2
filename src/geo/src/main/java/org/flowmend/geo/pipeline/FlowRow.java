package org.flowmend.geo.pipeline;

import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;

/**
 * The flow between two zones in one slot. NaN stands for a blank. Estimates are rounded to four decimals.
 *
 * @param flow the count where it was measured, else the estimate; NaN only for a gap when nothing is filled in
 * @param observed what the input counted; NaN where a declared gap holds no data
 * @param low the lower end of the 90% interval of the true count; NaN where observed
 * @param high its upper end
 * @param cause why it is an estimate
 * @param ownSd the standard deviation of the part of its error that is its own; NaN where observed
 * @param sharedSd that of the part that it shares with the estimates around it; see {@link SumInterval}
 */
public record FlowRow(
        int origin,
        int destination,
        int slot,
        double flow,
        double observed,
        Status status,
        double low,
        double high,
        Cause cause,
        double ownSd,
        double sharedSd) {

    /** A row whose cause is told from its status, and whose standard deviations from its interval. */
    public FlowRow(
            int origin,
            int destination,
            int slot,
            double flow,
            double observed,
            Status status,
            double low,
            double high) {
        this(
                origin,
                destination,
                slot,
                flow,
                observed,
                status,
                low,
                high,
                Double.isNaN(low) ? Cause.NONE : status == Status.MODELLED ? Cause.UNMEASURED : Cause.GAP,
                Double.isNaN(low)
                        ? low
                        : Math.sqrt(
                                SumInterval.ofBounds(flow, observed, low, high).ownVariance()),
                Double.isNaN(low)
                        ? low
                        : SumInterval.ofBounds(flow, observed, low, high).sharedSd());
    }

    /** This row as a sum, to which others can be added. A count that was set aside in a declared gap is no floor. */
    public SumInterval sum() {
        return SumInterval.of(flow, low < observed ? 0 : observed, ownSd, sharedSd);
    }
}
