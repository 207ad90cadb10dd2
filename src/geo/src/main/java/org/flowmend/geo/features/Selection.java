package org.flowmend.geo.features;

import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Result;

/**
 * The part of a result that was asked for.
 *
 * @param from only slots that end after this
 * @param to only slots that start before this
 * @param totals one row a pair, summed over those slots
 * @param top only so many of the busiest rows; {@link #ALL} for no cut
 * @param minFlow totals below this that hold no count are left out
 */
public record Selection(long from, long to, boolean totals, int top, double minFlow) {
    public static final int ALL = Integer.MAX_VALUE;

    /** Tells {@code sizeCheck} how many rows there will be, so that it can refuse them before they take memory. */
    public Layer<Flow> flows(Result result, LongConsumer sizeCheck) {
        if (totals || top != ALL) {
            sizeCheck.accept(top == ALL ? 0 : Math.min(top, result.rowCount()));
            List<Flow> rows = totals ? sums(result) : busiest(result);
            sizeCheck.accept(rows.size());
            return Layers.local(Flow.layer(rows), Flow::start, result);
        }
        TimeAxis axis = result.axis();
        long[] count = {0};
        if (holds(axis, 0) && holds(axis, axis.size() - 1)) {
            count[0] = result.rowCount();
        } else {
            inWindow(result, row -> count[0]++);
        }
        sizeCheck.accept(count[0]);
        FlowsBySlot rows = new FlowsBySlot(result.zones(), axis);
        inWindow(result, rows::add);
        return Layers.local(Flow.layer(rows), Flow::start, result);
    }

    /** The zone totals of the same slots. They are worked out, and their size is checked, only if they are read. */
    public Layer<ZoneTotal> zoneTotals(Result result, LongConsumer sizeCheck) {
        Iterable<ZoneTotal> all = Layers.zoneTotals(result).rows();
        Layer<ZoneTotal> layer = ZoneTotal.layer(() -> {
            if (!totals) {
                sizeCheck.accept(inWindow(all).count());
                return inWindow(all).iterator();
            }
            return zoneSums(result).iterator();
        });
        return Layers.local(layer, ZoneTotal::start, result);
    }

    private Stream<ZoneTotal> zoneSums(Result result) {
        int[] slots = IntStream.range(0, result.axis().size())
                .filter(slot -> holds(result.axis(), slot))
                .toArray();
        return slots.length == 0
                ? Stream.empty()
                : ZoneTotal.of(result, Place.of(result.zones()), slots[0], slots[slots.length - 1] + 1);
    }

    private List<Flow> sums(Result result) {
        TimeAxis axis = result.axis();
        FlowTotals sums = new FlowTotals();
        flowsInWindow(result, sums::add);
        long start = axis.start(Math.max(0, axis.slotOf(from)));
        int last = axis.slotOf(to - 1);
        return sums.busiestFirst(start, axis.end(last < 0 ? axis.size() - 1 : last)).stream()
                .filter(sum -> sum.observed() > 0 || !(sum.flow() < minFlow))
                .limit(top)
                .toList();
    }

    private List<Flow> busiest(Result result) {
        PriorityQueue<Flow> kept = new PriorityQueue<>(FlowTotals.BUSIEST_FIRST.reversed());
        flowsInWindow(result, row -> {
            kept.add(row);
            if (kept.size() > top) {
                kept.remove();
            }
        });
        return kept.stream().sorted(FlowTotals.BUSIEST_FIRST).toList();
    }

    private void flowsInWindow(Result result, Consumer<Flow> action) {
        Layers.forEachFlow(result, row -> {
            if (row.end() > from && row.start() < to) {
                action.accept(row);
            }
        });
    }

    private void inWindow(Result result, Consumer<FlowRow> action) {
        TimeAxis axis = result.axis();
        result.forEachRow(row -> {
            if (holds(axis, row.slot())) {
                action.accept(row);
            }
        });
    }

    private Stream<ZoneTotal> inWindow(Iterable<ZoneTotal> rows) {
        return StreamSupport.stream(rows.spliterator(), false).filter(row -> row.end() > from && row.start() < to);
    }

    private boolean holds(TimeAxis axis, int slot) {
        return axis.end(slot) > from && axis.start(slot) < to;
    }
}
