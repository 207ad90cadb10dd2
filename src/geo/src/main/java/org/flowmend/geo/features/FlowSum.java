package org.flowmend.geo.features;

import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.RowSum;
import org.flowmend.geo.pipeline.Status;

/** The rows of one pair of zones, added up. */
record FlowSum(Place origin, Place destination, RowSum sum) {
    static FlowSum of(Flow row) {
        FlowRow values = new FlowRow(
                0,
                0,
                0,
                row.flow(),
                row.observed(),
                row.status(),
                row.low(),
                row.high(),
                row.cause(),
                row.ownSd(),
                row.sharedSd());
        return new FlowSum(row.origin(), row.destination(), RowSum.of(values, row.end() - row.start()));
    }

    /** Changes this sum, and gives it. */
    FlowSum add(FlowSum other) {
        sum.plus(other.sum);
        return this;
    }

    /** The sum as a row of that period. One with a blank in it has no flow. */
    Flow during(long start, long end) {
        FlowRow row = sum.row(0, 0, 0, Sums::rounded);
        return row.status() == Status.MISSING
                ? new Flow(
                        origin,
                        destination,
                        start,
                        end,
                        Double.NaN,
                        row.observed(),
                        row.status(),
                        Double.NaN,
                        Double.NaN)
                : new Flow(origin, destination, start, end, row);
    }
}
