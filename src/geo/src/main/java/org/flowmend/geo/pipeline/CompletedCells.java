package org.flowmend.geo.pipeline;

import java.util.function.Consumer;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.jspecify.annotations.Nullable;

/** The cells of a completed result: the trusted count plus what the model adds. */
final class CompletedCells implements PairCells {
    private static final int DECIMALS = 4;

    private final FlowCounts counts;
    private final @Nullable FlowCounts undivided;
    private final Coverage coverage;
    private final Completion completion;
    private final Completion.Reader model;
    private final float[] declared;
    private final double precision;
    private final FlowCell cell = new FlowCell();

    /** The cell's count without the records that lie in a declared gap. */
    private double trusted;

    /** What is known to have travelled: the count, unless the user declared the whole slot a gap. */
    private double least;

    /** {@code counts} has all records, in the same entries as the coverage's counts. So has {@code undivided}, where a surplus is declared: the trusted counts before that was divided out. */
    CompletedCells(FlowCounts counts, @Nullable FlowCounts undivided, Coverage coverage, Completion completion) {
        this.counts = counts;
        this.undivided = undivided;
        this.coverage = coverage;
        this.completion = completion;
        model = completion.reader();
        declared = new float[counts.slots()];
        precision = Math.pow(10, DECIMALS - Math.ceil(Math.log10(Math.min(1, completion.unit()))));
    }

    @Override
    public void forEach(int pair, Consumer<FlowCell> sink) {
        cell.origin = completion.pairs().origin(pair);
        cell.destination = completion.pairs().destination(pair);
        int listed = counts.find(cell.origin, cell.destination);
        int entry = listed < 0 ? 0 : counts.first(listed);
        int end = listed < 0 ? 0 : counts.first(listed + 1);
        model.read(pair);
        coverage.declaredMask().fill(cell.origin, cell.destination, declared);
        for (int k = 0; k < declared.length; k++) {
            int own = entry < end && counts.slot(entry) == k ? entry++ : -1;
            double count = own < 0 ? 0 : counts.value(own);
            Cause cause = model.cause(k) == Cause.NONE && wasDivided(own) ? Cause.SURPLUS : model.cause(k);
            if (cause != Cause.NONE) {
                sink.accept(estimated(k, own, count, cause));
            } else if (count > 0
                    || (own >= 0
                            && !counts.blank(own)
                            && coverage.declaredMask().absentIsMissing())) {
                sink.accept(cell.counted(k, Status.OBSERVED, count));
            }
        }
    }

    private boolean wasDivided(int entry) {
        return undivided != null
                && entry >= 0
                && coverage.observations().counts().value(entry) < undivided.value(entry);
    }

    private FlowCell estimated(int k, int entry, double count, Cause cause) {
        trusted = entry < 0 || model.isLost(k)
                ? 0
                : coverage.observations().counts().value(entry);
        least = wasDivided(entry) ? trusted : declared[k] > 0 || (entry >= 0 && counts.blank(entry)) ? count : 0;
        cell.slot = k;
        cell.cause = cause;
        cell.status = status(k, cause);
        cell.observed =
                count == 0 && (declared[k] == 0 || cause == Cause.FORECAST || model.isWithheld(k)) ? Double.NaN : count;
        cell.flow = Math.max(least, trusted + model.added(k));
        cell.filled = cause == Cause.SURPLUS ? cell.flow : cell.flow - trusted;
        return cell;
    }

    private Status status(int k, Cause cause) {
        if (model.isLost(k)) {
            return cause == Cause.UNMEASURED || cause == Cause.FORECAST
                    ? Status.MODELLED
                    : declared[k] == 0 ? Status.IMPUTED : Status.SUSPECTED;
        }
        return model.isWithheld(k) ? Status.IMPUTED : model.isSuspected(k) ? Status.SUSPECTED : Status.PARTIAL;
    }

    @Override
    public FlowRow row(FlowCell own) {
        if (own.cause == Cause.NONE) {
            return PairCells.super.row(own);
        }
        int k = own.slot;

        double flow = Math.max(least, rounded(own.flow));
        return new FlowRow(
                own.origin,
                own.destination,
                k,
                flow,
                own.observed,
                own.status,
                Math.max(least, Math.min(flow, rounded(trusted + model.addedLow(k)))),
                Math.max(flow, rounded(trusted + model.addedHigh(k))),
                own.cause,
                rounded(model.ownSd(k)),
                rounded(model.sharedSd(k)));
    }

    /** Where a half-known trip went is uncertain, but that it belongs to its known end is not. */
    @Override
    public SumInterval partOfTotal(FlowCell own, boolean leaving) {
        if (model.added(own.slot) == 0) {
            return SumInterval.of(own.flow, Math.min(own.flow, own.observed), 0, 0);
        }
        double certain = model.halfKnown(own.slot, leaving);
        double open = 1 - certain / model.added(own.slot);
        return SumInterval.of(
                own.flow,
                Math.min(own.flow, least + certain),
                open * model.ownSd(own.slot),
                open * model.sharedSd(own.slot));
    }

    @Override
    public void addFills(double[] byGap) {
        model.addFills(byGap);
    }

    private double rounded(double value) {
        return Math.rint(value * precision) / precision;
    }
}
