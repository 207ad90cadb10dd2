package org.flowmend.io.page;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;

/** The rows of the busiest pairs. It takes rows in order of pair and slot, and never holds more than it has room for. */
final class PairBlock {
    private record Pair(int number, double flow, int rows, byte[] bytes) {}

    private static final Comparator<Pair> QUIETEST_FIRST =
            Comparator.comparingDouble(Pair::flow).thenComparingInt(pair -> -pair.number());

    private final Steps steps;

    private final PriorityQueue<Pair> kept = new PriorityQueue<>(QUIETEST_FIRST);
    private final List<FlowRow> current = new ArrayList<>();
    private long room;
    private long size;
    private int seen;
    /** No pair as quiet as one that was let go may stay, though it would fit. */
    private double floor = -1;

    /** {@code room} is in bytes. */
    PairBlock(Steps steps, long room) {
        this.steps = steps;
        this.room = room;
    }

    void add(FlowRow row) {
        if (!current.isEmpty()
                && (current.get(0).origin() != row.origin() || current.get(0).destination() != row.destination())) {
            endPair();
        }
        current.add(row);
    }

    /** Ends the rows, and lets go of what does not fit in a room that may have shrunk. */
    void finish(long roomLeft) {
        if (!current.isEmpty()) {
            endPair();
        }
        room = Math.min(room, roomLeft);
        trim();
    }

    int pairsSeen() {
        return seen;
    }

    int pairsKept() {
        return kept.size();
    }

    int rowsKept() {
        return kept.stream().mapToInt(Pair::rows).sum();
    }

    double flowKept() {
        return kept.stream().mapToDouble(Pair::flow).sum();
    }

    byte[] bytes() {
        ByteArrayOutputStream all = new ByteArrayOutputStream(Math.toIntExact(size));
        kept.stream().sorted(Comparator.comparingInt(Pair::number)).forEach(pair -> all.writeBytes(pair.bytes()));
        return all.toByteArray();
    }

    private void endPair() {
        double flow = 0;
        for (FlowRow row : current) {
            flow += Double.isNaN(row.flow()) ? 0 : row.flow();
        }
        if (flow > floor) {
            Pair pair = packed(flow);
            kept.add(pair);
            size += pair.bytes().length;
            trim();
        }
        seen++;
        current.clear();
    }

    private void trim() {
        while (size > room && !kept.isEmpty()) {
            Pair quietest = kept.remove();
            size -= quietest.bytes().length;
            floor = quietest.flow();
        }
    }

    private Pair packed(double flow) {
        Packed rows = new Packed();
        int count = 0;
        int last = 0;
        int from = 0;
        while (from < current.size()) {
            int step = steps.ofSlot(current.get(from).slot());
            int to = from + 1;
            while (to < current.size() && steps.ofSlot(current.get(to).slot()) == step) {
                to++;
            }
            pack(
                    to == from + 1 ? current.get(from) : joined(current.subList(from, to)),
                    from,
                    to,
                    rows.add(step - last));
            count++;
            last = step;
            from = to;
        }
        FlowRow first = current.get(0);
        Packed whole = new Packed().add(first.origin()).add(first.destination()).add(count);
        return new Pair(seen, flow, count, whole.add(rows).bytes());
    }

    @SuppressWarnings("EnumOrdinal") // The page is given the words of statuses and causes in this order.
    private void pack(FlowRow row, int from, int to, Packed packed) {
        packed.add(row.status().ordinal()).add(row.flow());
        if (row.status() != Status.OBSERVED) {
            packed.add(row.observed())
                    .add(Packed.rounded(filled(current.subList(from, to))))
                    .add(row.low())
                    .add(row.high())
                    .add(Packed.rounded(row.ownSd()))
                    .add(Packed.rounded(row.sharedSd()))
                    .add(row.cause().ordinal());
        }
    }

    /** The rows of one step as one. */
    @SuppressWarnings("EnumOrdinal")
    private FlowRow joined(List<FlowRow> rows) {
        FlowRow first = rows.get(0);
        double flow = Double.NaN;
        double observed = Double.NaN;
        Status status = first.status();
        boolean estimated = false;
        SumInterval sum = SumInterval.ZERO;
        double[] added = new double[Cause.values().length];
        Cause cause = Cause.NONE;
        for (FlowRow row : rows) {
            flow = plus(flow, row.flow());
            observed = plus(observed, row.observed());
            status = row.status() == status ? status : Status.PARTIAL;
            estimated |= !Double.isNaN(row.low());
            sum = Double.isNaN(row.flow()) ? sum : sum.plus(row.sum());
            added[row.cause().ordinal()] += filled(row);
            cause = cause == Cause.NONE || added[row.cause().ordinal()] > added[cause.ordinal()] ? row.cause() : cause;
        }
        return new FlowRow(
                first.origin(),
                first.destination(),
                first.slot(),
                Packed.rounded(flow),
                Packed.rounded(observed),
                status,
                estimated ? Packed.rounded(sum.low()) : Double.NaN,
                estimated ? Packed.rounded(sum.high()) : Double.NaN,
                cause,
                Math.sqrt(sum.ownVariance()),
                sum.sharedSd());
    }

    private static double filled(List<FlowRow> rows) {
        double filled = 0;
        for (FlowRow row : rows) {
            filled += filled(row);
        }
        return filled;
    }

    /** The part of a row's flow that is an estimate. */
    private static double filled(FlowRow row) {
        return Double.isNaN(row.low()) ? 0 : Math.max(0, row.flow() - row.sum().counted());
    }

    /** Blank only when both are. */
    private static double plus(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : a + b;
    }
}
