package org.flowmend.geo.features;

import java.util.List;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.Status;

/** The rows of one pair of zones, added up. The interval is that of {@link SumInterval}. */
final class FlowSum {
    private static final Cause[] CAUSES = Cause.values();

    private final Flow first;
    private int rows;
    private Status status;
    private double observed = Double.NaN;
    private SumInterval sum = SumInterval.ZERO;

    /** How much each cause added; empty until a row has one. */
    private double[] added = {};

    FlowSum(Flow first) {
        this.first = first;
        this.status = first.status();
    }

    @SuppressWarnings("EnumOrdinal")
    void add(Flow row) {
        SumInterval own = SumInterval.of(row.flow(), row.observed(), row.ownSd(), row.sharedSd());
        rows++;
        status = statusWith(row.status());
        observed = Sums.known(observed, row.observed());
        sum = sum.plus(own);
        if (row.cause() != Cause.NONE) {
            added = added.length == 0 ? new double[CAUSES.length] : added;
            // A cause that added nothing still comes before having none.
            added[row.cause().ordinal()] += Math.max(Double.MIN_VALUE, Sums.known(own.flow() - own.counted(), 0));
        }
    }

    /** The sum as a row of that period. A single row keeps its own interval, which is exact. */
    Flow during(long start, long end) {
        boolean blank = status == Status.OBSERVED || status == Status.MISSING;
        return new Flow(
                first.origin(),
                first.destination(),
                start,
                end,
                Sums.rounded(sum.flow()),
                observed,
                status,
                blank ? Double.NaN : rows == 1 ? first.low() : Sums.rounded(sum.low()),
                blank ? Double.NaN : rows == 1 ? first.high() : Sums.rounded(sum.high()),
                mainCause(),
                blank ? Double.NaN : Sums.rounded(Math.sqrt(sum.ownVariance())),
                blank ? Double.NaN : Sums.rounded(sum.sharedSd()));
    }

    private Cause mainCause() {
        int main = 0;
        for (int cause = 1; cause < added.length; cause++) {
            main = added[cause] > added[main] ? cause : main;
        }
        return CAUSES[main];
    }

    private Status statusWith(Status other) {
        if (status == other) {
            return status;
        }
        List<Status> both = List.of(status, other);
        if (both.contains(Status.MISSING)) {
            return Status.MISSING;
        }
        if (both.contains(Status.OBSERVED) || both.contains(Status.PARTIAL)) {
            return Status.PARTIAL;
        }
        return both.contains(Status.MODELLED) ? Status.MODELLED : Status.SUSPECTED;
    }
}
