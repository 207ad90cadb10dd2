package org.flowmend.geo.pipeline;

import org.flowmend.core.gaps.Cause;

/** One pair's flow in one slot, before rounding. A source of cells fills the same one again and again. */
final class FlowCell {
    int origin;
    int destination;
    int slot;
    Status status = Status.OBSERVED;
    Cause cause = Cause.NONE;
    double flow;

    /** NaN where the input gave no count. */
    double observed;

    /** The part of the flow that is an estimate. */
    double filled;

    /** Sets a cell that is what the input counted, or NaN for a blank. */
    FlowCell counted(int slot, Status status, double count) {
        this.slot = slot;
        this.status = status;
        cause = Cause.NONE;
        flow = count;
        observed = count;
        filled = 0;
        return this;
    }

    /** The part of the flow that the input did not count. */
    double added() {
        return Double.isNaN(flow) ? 0 : Double.isNaN(observed) ? flow : flow - observed;
    }

    /** Whether it is a row however small its flow is. */
    boolean isAlwaysRow() {
        return observed > 0 || status == Status.OBSERVED || status == Status.MISSING;
    }
}
